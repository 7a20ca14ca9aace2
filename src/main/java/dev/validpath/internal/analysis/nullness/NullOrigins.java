package dev.validpath.internal.analysis.nullness;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.analysis.places.AccessPath;
import dev.validpath.internal.analysis.places.Move;
import dev.validpath.internal.ir.CallSite;
import dev.validpath.internal.ir.Code;
import dev.validpath.internal.ir.Constant;
import dev.validpath.internal.ir.Expression;
import dev.validpath.internal.ir.Field;
import dev.validpath.internal.ir.LocalUse;
import dev.validpath.internal.ir.LocalVariable;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Operand;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.model.Model;
import dev.validpath.internal.program.Annotations;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Where a null first appears, and of what kind it is. */
record NullOrigins(NullSources sources) {
  /** Null if the move, which takes its value from no place, gives none. */
  @Nullable NullKind of(Node node, Move move) {
    Field field = move.target().field();
    boolean isNull = Constant.NULL.equals(move.value());
    return switch (move.kind()) {
      case VALUE ->
          isNull
              ? NullKind.EXPLICIT
              : move.value() instanceof Expression.ElementRead && sources.arraysMayHoldNull()
                  ? NullKind.DOUBTFUL
                  : null;
      case MAYBE_VALUE -> isNull ? NullKind.DOUBTFUL : null;
      case DEFAULT ->
          !isNull
              ? null
              : sources.blamesUnset(requireNonNull(field))
                  ? NullKind.EXPLICIT
                  : sources.mayHoldNull(field) ? NullKind.DOUBTFUL : null;
      case EXTERNAL -> move.target().field() == null ? modelledOrigin(node) : null;
      case UNKNOWN -> untrackedOrigin(node, move.target());
      default -> null;
    };
  }

  private @Nullable NullKind modelledOrigin(Node call) {
    Model model = call.site().model();
    Statement.Call statement = (Statement.Call) call.statement();
    if (model.has(Model.Trait.NON_NULL_FOR)
        && statement.arguments().get(0) instanceof Constant key
        && model
            .values(Model.Trait.NON_NULL_FOR)
            .contains(
                statement.descriptor().startsWith("(Z")
                    ? String.valueOf(key.number() != 0)
                    : String.valueOf(key.text()))) {
      return null;
    }
    // The program's own override speaks for itself.
    if (isEnsured(call, statement)
        || asksOwnClassForItsLoader(call, statement)
        || (!statement.owner().isExternal() && !call.site().targets().isEmpty())) {
      return sources.mayReturnNull(call) ? NullKind.DOUBTFUL : null;
    }
    if (model.has(Model.Trait.OFTEN_NULL)
        || model.arguments(Model.Trait.MAY_RETURN, statement.arguments()).contains(Constant.NULL)) {
      return NullKind.OFTEN_RETURNED;
    }
    if (model.has(Model.Trait.NULLABLE)) {
      return NullKind.RETURNED;
    }
    return sources.mayReturnNull(call) ? NullKind.DOUBTFUL : null;
  }

  /**
   * Whether the receiver was made so that this method gives no null, as a file in a folder has a
   * parent.
   */
  private static boolean isEnsured(Node node, Statement.Call call) {
    Predicate<Node> ensures =
        maker -> maker.site().model().values(Model.Trait.ENSURES).contains(call.name());
    return node.site().model().has(Model.Trait.OFTEN_NULL)
        && call.receiver() instanceof LocalUse receiver
        && node.procedure().code().sourcesOf(node, receiver).stream()
            .allMatch(
                source ->
                    source.allocates()
                        ? source.variable().uses().stream()
                            .anyMatch(
                                use ->
                                    use.statement() instanceof Statement.Call made
                                        && made.isConstructor()
                                        && ensures.test(use))
                        : ensures.test(source.node()));
  }

  private @Nullable NullKind untrackedOrigin(Node node, AccessPath place) {
    Field field = place.field();
    if (field == null
        && node.statement() instanceof Statement.Assign assign
        && assign.value() instanceof Expression.FieldRead read) {
      field = read.field();
    }
    LocalVariable root = place.root();
    if (field == null
        && node.index() == 0
        && root != null
        && Annotations.isNullable(
            node.procedure(), root.parameter() - (node.procedure().isStatic() ? 0 : 1))) {
      return NullKind.TESTED_HERE;
    }
    if (field == null) {
      Procedure callee =
          node.index() == 0
              ? node.procedure()
              : node.site().callbacks().stream()
                  .map(CallSite.Callback::procedure)
                  .filter(each -> each.code().parameters().contains(root))
                  .findFirst()
                  .orElse(null);
      return callee != null
              && root != null
              && root.parameter() >= (callee.isStatic() ? 0 : 1)
              && sources.mayBePassedNull(callee, root.parameter())
          ? NullKind.DOUBTFUL
          : null;
    }
    boolean ownState =
        node.index() == 0
            && place.path().size() == 1
            && (root == null || (root.parameter() == 0 && !node.procedure().isStatic()));
    NullKind atEntry = ownState ? sources.nullAtEntry(node.procedure(), field) : null;
    LocalUse result = node.statement().target();
    boolean firstSight =
        node.index() == 0
            ? !node.procedure().isJvmStart()
            : result != null && root == result.variable() && place.field() != null;
    if (atEntry == null
        && firstSight
        && sources.heedsDeclarations()
        && Annotations.isNullable(field)) {
      return NullKind.FIELD_STATE;
    }
    return atEntry != null ? atEntry : sources.mayHoldNull(field) ? NullKind.DOUBTFUL : null;
  }

  /**
   * Only the JDK's own classes lack a loader, so {@code Shop.class} and {@code getClass()} have
   * one.
   */
  private static boolean asksOwnClassForItsLoader(Node node, Statement.Call call) {
    Code code = node.procedure().code();
    Operand type =
        call.name().equals("getClassLoader") && call.owner().name().equals("java.lang.Class")
            ? call.receiver()
            : null;
    return type != null
        && (isOwnClass(type)
            || (type instanceof LocalUse
                && code.sourcesOf(node, type).stream()
                    .allMatch(
                        source ->
                            isOwnClass(source.value())
                                || (source.node().statement() instanceof Statement.Call asks
                                    && asks.name().equals("getClass")
                                    && code.isThis(source.node(), asks.receiver())))));
  }

  private static boolean isOwnClass(@Nullable Object value) {
    String descriptor = value instanceof Constant literal ? literal.text() : null;
    return descriptor != null && descriptor.startsWith("L") && !descriptor.matches("Ljavax?/.*");
  }
}
