package dev.validpath.internal.check.paths;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.analysis.NullableElements;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.program.Reachability;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs the method in which a witness has its origin, to see whether any path gives the faulty
 * statement a null. If none does, the witness is only doubted, because execution makes guesses.
 */
public final class Refutation implements Goal {

  private final Node fault;
  private final LocalUse operand;
  private final @Nullable Field nullField;
  private final Node origin;
  private final Map<Node, Procedure> callees = new HashMap<>();
  private final Map<Node, Node> destinations = new HashMap<>();
  private final Set<Procedure> needed = new HashSet<>();
  private final Set<Procedure> callbacksToCome = new HashSet<>();
  private final BitSet leadsToFault;
  private Procedure first;

  private boolean followable = true;
  private boolean passedOrigin;
  private boolean confirmed;

  private Refutation(
      Program program, Witness witness, LocalUse operand, @Nullable Field nullField) {
    this.operand = operand;
    this.nullField = nullField;
    List<Step> steps = witness.fromOrigin();
    origin = witness.origin().node();
    Step outermost = witness.outermost();
    fault = steps.get(steps.size() - 1).node();
    steps.forEach(this::note);
    followable &=
        witness.steps().stream()
            .noneMatch(step -> isRaisedByJvm(step) || Replay.handsBackNull(step));
    witness.steps().stream()
        .filter(Step::decides)
        .filter(step -> step.next() != null)
        .forEach(step -> destinations.putIfAbsent(step.node(), step.destination()));
    first = outermost.node().procedure();
    leadsToFault = Reachability.leadingTo(program, outermost.node(), null);
  }

  private void note(Step step) {
    Node node = step.node();
    needed.add(node.procedure());
    if (step.kind() == Step.Kind.CALL || step.kind() == Step.Kind.RETURN) {
      Node call = step.kind() == Step.Kind.CALL ? node : requireNonNull(step.call());
      Procedure callee =
          step.kind() == Step.Kind.CALL ? step.destination().procedure() : node.procedure();
      followable &= !(call.statement() instanceof Statement.Initialize);
      // The machine does not execute a recursion.
      followable &= callee != call.procedure();
      if (call.site().targets().contains(callee)) {
        callees.put(call, callee);
      } else {
        callbacksToCome.add(callee);
      }
    }
  }

  /** The JVM's own exceptions are not executed. */
  private static boolean isRaisedByJvm(Step step) {
    Statement statement = step.node().statement();
    return step.kind() == Step.Kind.NORMAL
        && step.destination().receivesException()
        && !(statement instanceof Statement.Call || statement instanceof Statement.Throw);
  }

  /**
   * A lambda is run from the method that makes it, whose earlier stages may have ruled null out.
   */
  private void startOutsideLambdas(Program program) {
    while (first.owner().isLambda() || first.name().startsWith("lambda$")) {
      int[] callers = program.callers(first.id());
      Procedure host =
          first.owner().isLambda()
              ? first.inSource()
              : callers.length == 1 ? program.node(callers[0]).procedure() : first;
      if (!needed.add(host) || host.id() < 0) {
        return;
      }
      callbacksToCome.add(first);
      first = host;
      leadsToFault.set(0, first.code().nodes().size());
    }
  }

  /**
   * Whether no path is found to the fault, after all have been tried.
   *
   * @param nullField the field that the witness takes to be null at the start, if it does
   */
  public static boolean refutes(
      Explorer explorer, Witness witness, LocalUse operand, @Nullable Field nullField) {
    Refutation goal = new Refutation(explorer.program(), witness, operand, nullField);
    goal.startOutsideLambdas(explorer.program());
    if (!goal.followable || goal.first.isJvmStart()) {
      return false;
    }
    if (!goal.callbacksToCome.isEmpty()) {
      goal.leadsToFault.set(0, goal.first.code().nodes().size());
    }
    Executor executor = explorer.executor(goal);
    return executor.run(goal.first, Budget.REFUTATION)
        && !goal.confirmed
        && goal.callbacksToCome.isEmpty()
        && (goal.passedOrigin || !executor.hasCutLoop() || executor.hasRefusedNull());
  }

  /** Whether every path through its method gives the statement an object. */
  public static boolean isAlwaysAnObject(Explorer explorer, Node node, LocalUse operand) {

    Executor executor =
        explorer.executor(
            new Goal() {
              @Override
              public void inspect(Executor running, CallFrame frame, Node at) {
                if (at == node && !running.valueOf(frame, operand).symbol().isObject()) {

                  running.stop();
                }
              }
            });
    return executor.run(node.procedure(), Budget.REFUTATION);
  }

  @Override
  public void inspect(Executor executor, CallFrame frame, Node node) {
    passedOrigin |= node == origin;
    if (node.index() == 0) {
      callbacksToCome.remove(node.procedure());
    }
    if (node == fault) {
      Symbol value = executor.valueOf(frame, operand).symbol();
      confirmed =
          value.isNull()
              || (!value.isObject()
                  && ((passedOrigin && NullableElements.areTakenAt(origin))
                      || value.source() == Symbol.Source.LOST
                      || value.isSuspect()
                      || (nullField != null && value.field() == nullField)));
      if (confirmed) {
        executor.stop();
      }
    }
  }

  @Override
  public boolean isExhaustive() {
    return true;
  }

  @Override
  public @Nullable Procedure calleeAt(Node call) {
    return callees.get(call);
  }

  @Override
  public boolean needs(Procedure callee) {
    return needed.contains(callee);
  }

  @Override
  public @Nullable Node preferredAfter(Node decision) {
    return destinations.get(decision);
  }

  @Override
  public boolean isOverAt(Node node) {
    return !leadsToFault.get(node.index());
  }
}
