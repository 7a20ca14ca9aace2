package dev.validpath.internal.check.witness;

import dev.validpath.internal.check.conditions.Condition;
import dev.validpath.internal.dataflow.FlowFunctions;
import dev.validpath.internal.ir.Node;
import java.util.List;
import java.util.Set;

/**
 * A valid path to a fault.
 *
 * @param steps all of it, from a procedure's start; empty if the search ran out before it had one
 * @param feasible whether its conditions were found to agree, rather than the search running out
 * @param chance the nodes whose conditions depend on values of which nothing is known
 * @param chosen the nodes whose conditions a caller decides, besides those in {@code needs}
 * @param settled the nodes whose conditions hold by themselves
 * @param dispatched the calls that can have no other callee on this path
 * @param needs what must hold where it starts
 */
public record Witness(
    List<Step> steps,
    boolean feasible,
    Set<Node> chance,
    Set<Node> chosen,
    Set<Node> settled,
    Set<Node> dispatched,
    List<Condition> needs) {
  /** The steps from the one on which the fact first appears. */
  public List<Step> fromOrigin() {
    int zeros = (int) steps.stream().takeWhile(step -> step.fact() == FlowFunctions.ZERO).count();
    return steps.subList(Math.max(0, zeros - 1), steps.size());
  }

  public Step origin() {
    return fromOrigin().get(0);
  }

  /** The last step from the origin on that is in the outermost method. */
  public Step outermost() {
    return fromOrigin().stream()
        .reduce(
            (earlier, later) -> later.scope().depth() <= earlier.scope().depth() ? later : earlier)
        .orElseThrow();
  }
}
