package dev.validpath.internal.check.witness;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.check.conditions.CallStack;
import dev.validpath.internal.check.conditions.Conditions;
import dev.validpath.internal.check.conditions.Observer;
import dev.validpath.internal.check.conditions.Preconditions;
import dev.validpath.internal.dataflow.FlowFunctions;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One edge of a path through the exploded supergraph, and the rest of the path after it.
 *
 * @param node where the edge starts: a statement, a call, or a callee's exit
 * @param fact what holds there; zero before the fact has its origin
 * @param call the call that a {@link Kind#RETURN} goes back to
 * @param scope the activation that the node is in
 */
public record Step(
    Kind kind, Node node, int fact, @Nullable Node call, CallStack scope, @Nullable Step next) {
  /** Which kind of edge leads on from the node. */
  public enum Kind {
    /** From the outside world to an entry's start, which is the node. */
    ENTER,
    NORMAL,
    CALL,
    RETURN,
    /** The path ends at the node. */
    END
  }

  public List<Step> toList() {
    List<Step> steps = new ArrayList<>();
    for (Step step = this; step != null; step = step.next) {
      steps.add(step);
    }
    return steps;
  }

  public boolean decides() {
    return isDecision(node);
  }

  static boolean isDecision(Node node) {
    return node.statement() instanceof Statement.Branch
        || node.statement() instanceof Statement.Switch;
  }

  /** The node that the edge leads to. */
  public Node destination() {
    return requireNonNull(next).node;
  }

  /** Takes conditions back over the edge. */
  void undo(
      Preconditions preconditions, Conditions later, Observer observer, Consumer<Conditions> out) {
    boolean isOrigin =
        fact == FlowFunctions.ZERO && next != null && next.fact != FlowFunctions.ZERO;
    Conditions after = isOrigin ? later.untraced() : later;
    switch (kind) {
      case ENTER -> preconditions.outToWorld(node.procedure(), scope, after, observer, out);
      case NORMAL -> preconditions.along(node, destination(), scope, after, observer, out);
      case CALL ->
          preconditions.outToCaller(
              node, destination().procedure(), requireNonNull(next).scope, after, observer, out);
      case RETURN ->
          preconditions.intoCallee(requireNonNull(call), node, scope.out(), after, observer, out);
      case END -> out.accept(after);
    }
  }
}
