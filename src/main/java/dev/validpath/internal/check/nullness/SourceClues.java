package dev.validpath.internal.check.nullness;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.check.paths.Witness;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.Annotations;
import java.util.List;
import java.util.stream.Stream;

/** The reasons that look at the call that the value comes from. Some are guesses from its name. */
final class SourceClues {

  private SourceClues() {}

  static boolean isNamedAsSearch(Candidate use) {
    return use.source().site().effects().has(Effect.SEARCHES);
  }

  /** The callee that the null comes back from, or else the only one that there is. */
  private static Stream<Procedure> callee(Candidate use) {
    List<Procedure> targets = use.source().site().targets();
    Witness witness = use.witness();
    return targets.size() == 1 || witness == null
        ? targets.stream().filter(unused -> targets.size() == 1)
        : witness.fromOrigin().stream()
            .filter(step -> step.call() == use.source())
            .map(step -> step.node().procedure())
            .limit(1);
  }

  static boolean comesThroughInterface(Candidate use) {
    return !PathClues.hasEvidentOrigin(use) && use.fromCall(call -> call.owner().isInterface());
  }

  /** As in {@code settings.load(in); settings.getProperty("host")}. */
  static boolean isFromLoadedData(Candidate use) {
    return use.atOrigin(
        origin ->
            origin.node().statement() instanceof Statement.Call lookup
                && lookup.receiver() instanceof LocalUse holder
                && holder.variable().uses().stream()
                    .anyMatch(
                        other ->
                            other.site().effects().has(Effect.LOADS)
                                && !origin.node().site().effects().has(Effect.LOADS)));
  }

  /** As in {@code page.setFont(font); page.getFont()}. */
  static boolean isSetBefore(Candidate use) {
    Node source = use.source();
    return !PathClues.isPlain(use)
        && source.statement() instanceof Statement.Call got
        && source.procedure().code().nodes().subList(0, source.index()).stream()
            .anyMatch(
                node ->
                    node.statement() instanceof Statement.Call call
                        && call.owner() == got.owner()
                        && node.site().effects().has(Effect.REGISTERS));
  }

  /**
   * Whether a method is declared nullable for no more than {@code if (text == null) return null;}.
   */
  static boolean returnsNullForNullAlone(Candidate use) {
    return callee(use).anyMatch(callee -> hasNullForNullAlone(callee.code()));
  }

  private static boolean hasNullForNullAlone(Code code) {
    List<Node> nulls = code.nodes().stream().filter(SourceClues::mayReturnNull).toList();
    return !nulls.isEmpty()
        && nulls.stream()
            .allMatch(
                node ->
                    code.nodes().stream().anyMatch(test -> leadsThereForNullArgument(test, node)));
  }

  private static boolean mayReturnNull(Node node) {
    return node.statement() instanceof Statement.Return result
        && result.value() != null
        && (Constant.NULL.equals(result.value())
            || node.procedure().code().sourcesOf(node, result.value()).stream()
                .anyMatch(
                    source ->
                        Constant.NULL.equals(source.value())
                            || source.value() instanceof Expression.FieldRead
                            || source.effects().isModelledNullable()
                            || source.node().site().targets().stream()
                                .anyMatch(Annotations::isNullable)));
  }

  private static boolean leadsThereForNullArgument(Node test, Node next) {
    return test.statement() instanceof Statement.Branch branch
        && branch.nullTested() != null
        && requireNonNull(branch.nullTested()).variable().parameter() >= 0
        && List.of(test.next()).contains(next)
        && test.conditionTowards(next) == Comparison.EQUAL;
  }

  /** As in {@code registry.get(Clock.class)}. */
  static boolean isKeyedByClass(Candidate use) {
    return use.fromCall(call -> call.descriptor().startsWith("(Ljava/lang/Class;"));
  }

  static boolean isConstant(Node node, Operand operand) {
    return node.procedure().code().sourcesOf(node, operand).stream()
        .allMatch(
            source ->
                source.value() instanceof Constant
                    || (source.value() instanceof Expression.FieldRead read
                        && read.field().isStatic()
                        && read.field().isFinal()));
  }
}
