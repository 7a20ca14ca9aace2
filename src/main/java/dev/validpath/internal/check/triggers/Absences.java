package dev.validpath.internal.check.triggers;

import dev.validpath.internal.check.triggers.Absence.Kind;
import dev.validpath.internal.check.triggers.InputProblem.Mark;
import dev.validpath.internal.core.ir.CallEffects;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.library.LibraryTypes;
import dev.validpath.internal.core.library.Members;
import dev.validpath.internal.core.program.Program;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says whether the value that a statement gives may be null because of the input. */
record Absences(Program program, Terms terms, InputMarks marks, Predicate<Node> isTestedElsewhere) {

  @Nullable Absence at(Node node) {
    LocalUse target = node.statement().target();
    if (target == null
        || target.kind() != ValueKind.REFERENCE
        || node.procedure().isOnClassPath()
        || node.statement().operands().isEmpty()) {
      return null;
    }
    Field member = Terms.memberAt(node);
    Set<Mark> ofHolder = marks.of(node, node.statement().operands().get(0));
    boolean inDocument = ofHolder.stream().anyMatch(InputProblem::hasMembers);
    if (member != null) {
      // A getter's own read is told at its calls.
      return inDocument && node.procedure().code().returnedField() == null
          ? ofMember(node, member)
          : null;
    }
    if (!(node.statement() instanceof Statement.Call call)) {
      return null;
    }
    CallEffects effects = node.site().effects();
    boolean nullable =
        effects.isModelledNullable() || effects.result() == CallEffects.Result.DECLARED_NULLABLE;
    String key = Terms.keyAt(node);
    if (effects.has(Effect.RECEIVES)) {
      return nullable ? absence(Kind.OF_REQUEST, node, key == null ? "" : key, true) : null;
    }
    if (effects.has(Effect.CONFIGURES)) {
      String setting = Terms.nameOf(node, call.arguments().get(0));
      return nullable && setting != null
          ? new Absence(Kind.SETTING, node, List.of(), setting, false)
          : null;
    }
    if (inDocument && key != null) {
      return nullable ? absence(Kind.MEMBER, node, key, true) : null;
    }
    if (effects.has(Effect.BINDS)) {
      return (effects.has(Effect.BINDS_NOTHING) || effects.has(Effect.BINDS_NULL))
              && call.owner().origin() != JavaClass.Origin.APPLICATION
              && call.descriptor().matches("\\((\\[B|Ljava/(lang/String|io/)).*")
              && marks.of(node, call.arguments().get(0)).stream()
                  .anyMatch(mark -> mark != Mark.FILE)
          ? absence(Kind.DOCUMENT, node, "", false)
          : null;
    }
    if (ofHolder.contains(Mark.QUERY)) {
      return nullable ? ofQuery(node) : null;
    }
    if (!marks.isAnySent(node)) {
      return null;
    }
    JavaClass result = call.owner().named(Descriptors.result(call.descriptor()));
    boolean single =
        result != null
            && !LibraryTypes.tellsOfNoMatch(result)
            && effects.result() != CallEffects.Result.HARDLY_NULL;
    boolean finds =
        effects.has(Effect.FINDS)
            && ((single && node.site().targets().isEmpty() && !isImplemented(call)) || nullable);
    boolean looksUp =
        (nullable && !inDocument && effects.has(Effect.GETS) && !LibraryTypes.isValue(call.owner()))
            || (single && searchesUnseen(node, 2) && isTestedElsewhere.test(node));
    return finds || looksUp
        ? ofKeys(node, finds && (nullable || LibraryTypes.isGeneratedStore(call.owner())))
        : null;
  }

  /** As a fragment of a Spring Data repository is, by a class that is no such repository itself. */
  private boolean isImplemented(Statement.Call call) {
    Procedure declared = call.resolved();
    return declared != null
        && declared.owner() != call.owner()
        && declared.owner().origin() == JavaClass.Origin.APPLICATION
        && program.world().classes().stream()
            .anyMatch(type -> type.isConcrete() && type.isSubtypeOf(declared.owner()));
  }

  /**
   * Whether it is named as a search whose code is out of sight, or just hands on what such a one
   * gives.
   */
  private static boolean searchesUnseen(Node node, int depth) {
    CallEffects effects = node.site().effects();
    return node.statement() instanceof Statement.Call call
        && !call.arguments().isEmpty()
        && call.owner().origin() != JavaClass.Origin.PLATFORM
        && (node.site().targets().isEmpty()
            ? effects.has(Effect.GETS) || effects.has(Effect.SEARCHES)
            : depth > 0
                && node.site().targets().stream()
                    .flatMap(target -> target.code().nodes().stream())
                    .filter(each -> each.statement() instanceof Statement.Return)
                    .flatMap(
                        result ->
                            result.statement().operands().stream()
                                .flatMap(
                                    value ->
                                        result
                                            .procedure()
                                            .code()
                                            .sourcesOf(result, value)
                                            .stream()))
                    .anyMatch(
                        source ->
                            source.variable().name() == null
                                && searchesUnseen(source.node(), depth - 1)));
  }

  private Absence absence(Kind kind, Node node, String name, boolean sure) {
    return new Absence(kind, node, terms.assignedBy(node), name, sure);
  }

  private @Nullable Absence ofMember(Node node, Field member) {
    Members.Binding binding = Members.bindingOf(member);
    return binding == Members.Binding.NEVER_NULL
        ? null
        : absence(
            binding == Members.Binding.OPTIONAL ? Kind.MEMBER : Kind.DEFAULTED_MEMBER,
            node,
            Members.nameOf(member),
            binding == Members.Binding.OPTIONAL);
  }

  /**
   * For a call that gives null if its arguments find nothing. Null if the client has chosen none of
   * them.
   */
  @Nullable Absence ofKeys(Node node, boolean sure) {
    // A document is asked for keys that it has listed itself.
    if (marks.of(node, node.statement().dereferenced()).stream()
        .anyMatch(InputProblem::hasMembers)) {
      return null;
    }
    List<Term> keys =
        ((Statement.Call) node.statement())
            .arguments().stream()
                .filter(
                    argument ->
                        marks.of(node, argument).stream().anyMatch(mark -> mark != Mark.FILE))
                .flatMap(argument -> terms.of(node, argument).stream())
                .map(key -> key.then(Term.Step.FOUND))
                .toList();
    return keys.isEmpty() ? null : new Absence(Kind.MATCH, node, keys, "", sure);
  }

  /** As in {@code orders.findById(id).orElse(null)}. */
  private @Nullable Absence ofQuery(Node node) {
    Node at = node;
    for (List<Code.Source> sources = receiverOf(at);
        sources.size() == 1
            && sources.get(0).node().index() < at.index()
            && sources.get(0).node().statement() instanceof Statement.Call;
        sources = receiverOf(at)) {
      at = sources.get(0).node();
      Absence keyed = ofKeys(at, at.site().effects().has(Effect.FINDS));
      if (keyed != null) {
        return new Absence(Kind.MATCH, node, keyed.terms(), "", keyed.sure());
      }
    }
    return null;
  }

  private static List<Code.Source> receiverOf(Node call) {
    return Stream.ofNullable(call.statement().dereferenced())
        .flatMap(receiver -> call.procedure().code().sourcesOf(call, receiver).stream())
        .toList();
  }
}
