package dev.validpath.internal.check.nullness;

import dev.validpath.internal.check.paths.Step;
import dev.validpath.internal.check.paths.Witness;
import dev.validpath.internal.core.analysis.NullnessProblem;
import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.places.AccessPaths;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds where unknown code is told the outcome of a null test, as in {@code checkState(x != null)}.
 */
record UnseenChecks(NullnessProblem problem) {
  private static final int MAX_DEPTH = 3;

  /** Whether the path goes on past such a call, which may well have thrown. */
  boolean mayStop(Witness witness) {
    List<Step> steps = witness.fromOrigin();
    Set<Node> passed =
        steps.stream()
            .filter(step -> step.kind() == Step.Kind.NORMAL)
            .map(Step::node)
            .collect(Collectors.toSet());
    return steps.stream()
        .map(this::outcomeAfter)
        .filter(Objects::nonNull)
        .anyMatch(outcome -> reachesUnknownCode(outcome, passed::contains, MAX_DEPTH));
  }

  /** The variable that gets the outcome, if the step tests the null. */
  private @Nullable LocalVariable outcomeAfter(Step step) {
    Node node = step.node();
    Step next = step.next();
    if (step.kind() != Step.Kind.NORMAL || next == null) {
      return null;
    }
    LocalUse target = node.statement().target();
    if (target != null
        && step.fact() != FlowFunctions.ZERO
        && AccessPaths.isOperand(node, problem.placeOf(node.id(), step.fact()))
        && givesOutcome(node)) {
      return target.variable();
    }
    if (!problem.isTestOf(node, next.fact())) {
      return null;
    }
    // A test as a value is a branch to `t = 0` or `t = 1`.
    return next.node().statement() instanceof Statement.Assign assign
            && assign.value() instanceof Constant constant
            && constant.kind() == ValueKind.INT
        ? assign.target().variable()
        : null;
  }

  private static boolean givesOutcome(Node node) {
    return node.statement() instanceof Statement.Call call
        ? call.descriptor().endsWith(")Z")
        : ((Statement.Assign) node.statement()).value() instanceof Expression.InstanceOf;
  }

  private static boolean reachesUnknownCode(
      LocalVariable outcome, Predicate<Node> runs, int depth) {
    return depth > 0
        && outcome.uses().stream()
            .filter(runs)
            .anyMatch(
                use ->
                    use.statement() instanceof Statement.Assign assign
                        ? reachesUnknownCode(assign.target().variable(), runs, depth - 1)
                        : use.statement() instanceof Statement.Call call
                            && isToldBy(use, call, outcome, depth));
  }

  private static boolean isToldBy(
      Node node, Statement.Call call, LocalVariable outcome, int depth) {
    List<String> types = Descriptors.parameters(call.descriptor());
    int receivers = call.operands().size() - types.size();
    return IntStream.range(0, types.size())
        .filter(
            i ->
                types.get(i).equals("Z")
                    && call.arguments().get(i) instanceof LocalUse local
                    && local.variable() == outcome)
        .anyMatch(
            i ->
                isUnknown(node)
                    || node.site().targets().stream()
                        .anyMatch(
                            target ->
                                reachesUnknownCode(
                                    target.code().parameters().get(receivers + i),
                                    any -> true,
                                    depth - 1)));
  }

  /** Whether a call may run code of which nothing is known. The JDK's checks all have models. */
  static boolean isUnknown(Node node) {
    return node.site().runsUnknownCode()
        && node.statement() instanceof Statement.Call call
        && call.owner().origin() != JavaClass.Origin.PLATFORM;
  }

  static boolean isToldAnOutcome(Node node) {
    return isUnknown(node)
        && Descriptors.parameters(((Statement.Call) node.statement()).descriptor()).contains("Z");
  }
}
