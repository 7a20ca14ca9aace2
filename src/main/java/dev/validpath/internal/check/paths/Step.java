package dev.validpath.internal.check.paths;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import java.util.ArrayList;
import java.util.List;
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

  public static boolean isDecision(Node node) {
    return node.statement() instanceof Statement.Branch
        || node.statement() instanceof Statement.Switch;
  }

  /** The node that the edge leads to. */
  public Node destination() {
    return requireNonNull(next).node;
  }
}
