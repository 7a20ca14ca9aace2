package dev.validpath.internal.check.paths;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.program.DeclaredExceptions;
import dev.validpath.internal.core.program.Reachability;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * The features of a path that bear on confidence. A condition on an entry's argument, such as
 * {@code key < 0}, is one that a caller can meet. One on state, such as {@code this.size == 0}, may
 * be ruled out by an invariant that the analysis does not see.
 */
public final class PathFeatures {
  private static final Set<String> NEVER_THROWN =
      Set.of(
          "java.lang.CloneNotSupportedException",
          "java.io.UnsupportedEncodingException",
          "java.security.NoSuchAlgorithmException");

  private final Witness witness;
  private final List<Step> steps;

  public PathFeatures(Witness witness) {
    this.witness = witness;
    steps = witness.fromOrigin();
  }

  private boolean isOnState(Step step) {
    return step.decides() && witness.premiseAt(step.node()) == Premise.STATE;
  }

  /** Whether every run that gets to the origin goes on to the fault. */
  public boolean isCertain() {
    return calleesHandlers().findAny().isEmpty()
        && steps.stream()
            .skip(1)
            .noneMatch(step -> step.node().receivesException() || (step.decides() && isOpen(step)))
        && steps.stream().noneMatch(PathFeatures::passesRepair)
        && callees().noneMatch(this::isOpen)
        && !hasUncertainDispatch(1);
  }

  /**
   * Whether it takes a call not to throw, though the call's handler assigns something and goes on.
   * For all we know it always throws.
   */
  private static boolean passesRepair(Step step) {
    Node node = step.node();
    if (step.kind() != Step.Kind.NORMAL || !node.site().opaque() || node.handlers().isEmpty()) {
      return false;
    }
    List<Node> nodes = node.procedure().code().nodes();
    BitSet usual = Reachability.normally(step.destination(), node);
    return node.handlers().stream()
        .filter(handler -> handler.type() != null)
        .map(handler -> Reachability.normally(handler.start(), node))
        .filter(usual::intersects)
        .flatMap(
            reached -> reached.stream().filter(index -> !usual.get(index)).mapToObj(nodes::get))
        .anyMatch(
            other ->
                other.statement() instanceof Statement.FieldWrite
                    || (other.statement().target() != null
                        && requireNonNull(other.statement().target())
                                .variable()
                                .definitions()
                                .size()
                            > 1));
  }

  /** Whether every run of a closed world takes this path, unless something on it throws first. */
  public boolean isCertainFromJvmStart() {
    List<Step> all = witness.steps();
    return all.get(0).node().procedure().isJvmStart()
        && all.stream()
            .noneMatch(
                step ->
                    step.node().receivesException()
                        || (step.decides() && isOpen(step))
                        || (step.kind() == Step.Kind.CALL
                            && (step.node().site().opaque()
                                || !step.node()
                                    .site()
                                    .targets()
                                    .equals(List.of(step.destination().procedure())))));
  }

  private boolean isOpen(Step decision) {
    return witness.premiseAt(decision.node()) != Premise.NONE;
  }

  /** The classes of exception that a callee catches on its way to yielding the value. */
  private Stream<String> calleesHandlers() {
    return handlersTaken(witness.steps().stream().filter(step -> step.scope().call() != null));
  }

  private static Stream<String> handlersTaken(Stream<Step> some) {
    return some.filter(step -> step.kind() == Step.Kind.NORMAL)
        .flatMap(
            step ->
                step.node().handlers().stream()
                    .filter(handler -> handler.start() == step.destination()))
        .map(handler -> String.valueOf(handler.type()));
  }

  /**
   * Whether it takes a handler such as {@code catch (CloneNotSupportedException e)}, or goes on
   * after {@code if (x == null) fail();} with the code of {@code fail} missing.
   */
  public boolean isUnlikely() {
    boolean afterTest = steps.get(0).decides();
    Node firstCall =
        steps.stream()
            .skip(1)
            .takeWhile(step -> step.kind() == Step.Kind.NORMAL && !step.decides())
            .map(Step::node)
            .filter(
                node ->
                    node.statement() instanceof Statement.Call call
                        && call.descriptor().endsWith("V")
                        && !call.isConstructor())
            .findFirst()
            .orElse(null);
    boolean mayHaveThrown =
        afterTest
            && firstCall != null
            && firstCall.statement() instanceof Statement.Call call
            && call.resolved() == null
            && firstCall.site().effects().has(Effect.FAILS);
    return mayHaveThrown
        || handlersTaken(witness.steps().stream()).anyMatch(NEVER_THROWN::contains);
  }

  /**
   * Whether anything on the way checks the state, be it by a test, a throw or a helper.
   *
   * @param inLoopsToo whether a loop's bound counts, as it does for an array that it indexes
   */
  public boolean checksState(boolean inLoopsToo) {
    return steps.stream()
        .anyMatch(
            step ->
                isOnState(step)
                    ? inLoopsToo || !isInLoop(step.node())
                    : step.node().statement() instanceof Statement.Call call
                        && call.descriptor().endsWith("V")
                        && step.node().site().effects().has(Effect.VERIFIES));
  }

  private static boolean isInLoop(Node test) {
    return isLoopTest(test) && Reachability.isInLoop(test);
  }

  /** The decisions within the callees that the value comes back from. */
  private Stream<Step> callees() {
    return witness.steps().stream().filter(step -> step.decides() && step.scope().call() != null);
  }

  /** The last decision of the callee in which the value arises, if it arises in one. */
  public @Nullable Node decisionInCallee() {
    List<Step> all = witness.steps();
    int back = all.size() - steps.size();
    while (back < all.size() && all.get(back).kind() != Step.Kind.RETURN) {
      back++;
    }
    for (int i = back;
        back < all.size() && i >= 0 && all.get(i).scope().depth() >= all.get(back).scope().depth();
        i--) {
      if (all.get(i).decides()) {
        return all.get(i).node();
      }
    }
    return null;
  }

  /** The decisions after the origin, outside the callees that the value comes back from. */
  public Stream<Node> laterDecisions() {
    return steps.stream()
        .skip(1)
        .filter(step -> step.decides() && step.next() != null && step.scope().call() == null)
        .map(Step::node);
  }

  /** Whether a callee yields the value because an index into its state is out of range. */
  public boolean failsRangeCheck() {
    Step last = callees().reduce((first, later) -> later).orElse(null);
    return last != null
        && last.node().statement() instanceof Statement.Branch branch
        && branch.operands().stream()
            .anyMatch(
                operand -> operand instanceof LocalUse index && index.variable().parameter() >= 0)
        && last.node().procedure().code().nodes().stream().anyMatch(PathFeatures::readsByIndex)
        && branch.comparison() != Comparison.EQUAL
        && branch.comparison() != Comparison.NOT_EQUAL
        && !isInLoop(last.node());
  }

  public boolean hasUncertainDispatch(int maxTargets) {
    return steps.stream()
        .anyMatch(
            step ->
                step.kind() == Step.Kind.CALL
                    ? isUncertain(step.node(), maxTargets)
                    : step.kind() == Step.Kind.RETURN
                        && isUncertain(requireNonNull(step.call()), maxTargets));
  }

  private boolean isUncertain(Node call, int maxTargets) {
    return witness.premiseAt(call) != Premise.NONE && hasOtherTargets(call, maxTargets);
  }

  private static boolean hasOtherTargets(Node call, int maxTargets) {
    CallSite site = call.site();
    return site.targets().size() > maxTargets
        || (site.opaque()
            && !site.targets().isEmpty()
            && ((Statement.Call) call.statement()).owner().isExternal());
  }

  /**
   * Whether a step takes an error of the JVM or a checked exception that is not declared, or a fact
   * comes out of a class initializer that may have run long before, or crosses a call that the
   * JDK's own classes are the likelier to receive.
   */
  public static boolean isFarFetched(Step step) {
    if (step.kind() == Step.Kind.NORMAL && step.destination().receivesException()) {
      return Arrays.stream(step.node().edges())
              .anyMatch(edge -> edge.target() == step.destination() && edge.onlyByError())
          || isUndeclared(step.node(), step.destination());
    }
    if (step.kind() == Step.Kind.RETURN
        && isUndeclared(requireNonNull(step.call()), step.destination())) {
      return true;
    }
    Node call =
        step.kind() == Step.Kind.RETURN
            ? step.call()
            : step.kind() == Step.Kind.CALL ? step.node() : null;
    if (call == null || requireNonNull(step.next()).fact() == FlowFunctions.ZERO) {
      return false;
    }
    return call.statement() instanceof Statement.Initialize
        ? step.kind() == Step.Kind.RETURN
        : hasOtherTargets(call, Integer.MAX_VALUE);
  }

  private static boolean isUndeclared(Node call, Node handlerStart) {
    List<Node.Handler> leading =
        call.handlers().stream().filter(handler -> handler.start() == handlerStart).toList();
    return !leading.isEmpty()
        && leading.stream().noneMatch(handler -> DeclaredExceptions.allow(call, handler.type()));
  }

  /** The last call that the value comes back from, if there is one. */
  public @Nullable Step lastReturn() {
    return steps.stream()
        .filter(
            step ->
                step.kind() == Step.Kind.RETURN
                    && step.node().procedure().owner().origin() != JavaClass.Origin.GENERATED)
        .reduce((first, last) -> last)
        .orElse(null);
  }

  public long crossings() {
    return steps.stream()
        .filter(
            step ->
                (step.kind() == Step.Kind.CALL || step.kind() == Step.Kind.RETURN)
                    && !step.node().procedure().owner().isLambda())
        .count();
  }

  public boolean takesHandler() {
    return steps.stream().anyMatch(step -> step.node().receivesException())
        || calleesHandlers().findAny().isPresent();
  }

  /** Whether even the way to the origin assumes nothing but an entry's arguments. */
  public boolean isWithinCallersChoice() {
    Step first = witness.steps().get(0);
    return first.kind() == Step.Kind.ENTER
        && !first.node().procedure().is(Opcodes.ACC_PRIVATE)
        && witness.steps().stream()
            .noneMatch(
                step ->
                    step.node().receivesException()
                        || (step.kind() == Step.Kind.CALL
                            && step.node().statement() instanceof Statement.Initialize)
                        || (step.decides() && !witness.premiseAt(step.node()).isUpToCaller()));
  }

  /** Whether it takes a branch that constants decide, in a way that was not worked out. */
  public boolean takesUncomputedBranch() {
    return witness.steps().stream()
        .anyMatch(
            step ->
                step.decides()
                    && witness.premiseAt(step.node()) == Premise.UNCOMPUTED
                    && !isInLoop(step.node()));
  }

  /** The calls that are still open at the fault. */
  public Stream<Node> openCalls() {
    Deque<Node> open = new ArrayDeque<>();
    for (Step step : witness.steps()) {
      if (step.kind() == Step.Kind.CALL) {
        open.push(step.node());
      } else if (step.kind() == Step.Kind.RETURN) {
        open.poll();
      }
    }
    return open.stream();
  }

  /** Whether the path needs a null from outside, besides the one that it follows. */
  public boolean needsAnotherNull() {
    return witness.steps().subList(0, witness.steps().size() - steps.size()).stream()
        .anyMatch(
            step ->
                step.node().statement() instanceof Statement.Branch branch
                    && branch.nullTested() != null
                    && step.node().conditionTowards(step.destination()) == Comparison.EQUAL
                    && isOpen(step));
  }

  /** Whether any decision from the origin on is about state. */
  public boolean assumesState() {
    return steps.stream().anyMatch(this::isOnState);
  }

  /** Whether it goes on from a loop that might have taken another turn. */
  public boolean leavesLoop() {
    return steps.stream()
        .anyMatch(
            step ->
                step.decides()
                    && step.next() != null
                    && isOpen(step)
                    && isInLoop(step.node())
                    && !Reachability.normally(step.destination(), step.node())
                        .get(step.node().index()));
  }

  /**
   * Whether a test of state lies between origin and fault, as in {@code if (open) stream.read()}.
   */
  public boolean isGuardedByState() {
    return isGuardedWithin(steps.subList(1, steps.size()));
  }

  private boolean isGuardedWithin(List<Step> part) {
    Node goal = null;
    for (Step step : Lists.reverse(part)) {
      if (step.scope().call() != null) {
        continue;
      }
      if (step.kind() == Step.Kind.CALL || step.kind() == Step.Kind.END) {
        goal = step.node();
      } else if (goal != null && isOnState(step) && guards(step, goal)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether another way from a decision avoids the goal, and is neither a failure nor a loop's end.
   */
  private static boolean guards(Step decision, Node goal) {
    Node node = decision.node();
    boolean repeats = Reachability.normally(decision.destination(), node).get(node.index());
    for (Node other : node.next()) {
      BitSet reached =
          other == decision.destination() ? new BitSet() : Reachability.normally(other, node);
      boolean goesOn =
          reached.get(node.procedure().code().exit().index()) || reached.get(node.index());
      // In `for (i = 0; i < count; i++) items[i]`, count is probably 0 while items is null.

      boolean indexes =
          goal.statement() instanceof Statement.Assign assign
              && assign.value() instanceof Expression.ElementRead;
      boolean endsLoop = repeats && !indexes && !reached.get(node.index()) && isLoopTest(node);
      if (goesOn && !reached.get(goal.index()) && !endsLoop) {
        return true;
      }
    }
    return false;
  }

  /** Whether the test has the form of {@code i < n} or {@code it.hasNext()}. */
  private static boolean isLoopTest(Node node) {
    return node.statement() instanceof Statement.Branch branch
        && ((branch.comparison() != Comparison.EQUAL && branch.comparison() != Comparison.NOT_EQUAL)
            || node.procedure().code().sourcesOf(node, branch.left()).stream()
                .anyMatch(source -> source.effects().has(Effect.TESTS_FOR_MORE)));
  }

  private static boolean readsByIndex(Node node) {
    return node.statement() instanceof Statement.Call call
        ? call.receiver() != null
            && call.descriptor().startsWith("(I)")
            && node.site().effects().has(Effect.INDEXES)
        : node.statement() instanceof Statement.Assign assign
            && assign.value() instanceof Expression.ElementRead;
  }

  /** Whether every condition on the path is one that a caller can meet by its arguments. */
  public boolean assumesOnlyArguments() {
    return witness.steps().stream().noneMatch(this::isOnState) && !hasUncertainDispatch(1);
  }

  /** Whether a callee that the value comes back from might have taken another branch. */
  public boolean isDecidedInCallee() {
    return callees().findAny().isPresent();
  }
}
