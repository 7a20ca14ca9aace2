package dev.validpath.internal.core.analysis;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.Annotations;
import dev.validpath.internal.core.library.MethodContracts;
import dev.validpath.internal.core.places.AccessPath;
import dev.validpath.internal.core.places.Move;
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
    return switch (call.site().effects().result()) {
      case OFTEN_NULL -> NullKind.OFTEN_RETURNED;
      case NULLABLE -> NullKind.RETURNED;
      case HARDLY_NULL -> NullKind.DOUBTFUL;
      default -> sources.mayReturnNull(call) ? NullKind.DOUBTFUL : null;
    };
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
        && sources.isTriggered(node.procedure(), root.parameter())) {
      return NullKind.TRIGGERED;
    }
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
    NullKind atEntry =
        ownState && !MethodContracts.requires(node.procedure(), field)
            ? sources.nullAtEntry(node.procedure(), field)
            : null;
    LocalUse result = node.statement().target();
    boolean firstSight =
        node.index() == 0
            ? !node.procedure().isJvmStart()
            : result != null && root == result.variable() && place.field() != null;
    if (atEntry == null
        && firstSight
        && sources.heedsDeclarations()
        && Annotations.isNullable(field)
        && !(ownState && MethodContracts.requires(node.procedure(), field))) {
      return NullKind.FIELD_STATE;
    }
    return atEntry != null ? atEntry : sources.mayHoldNull(field) ? NullKind.DOUBTFUL : null;
  }
}
