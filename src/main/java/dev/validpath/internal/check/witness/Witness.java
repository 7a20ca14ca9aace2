package dev.validpath.internal.check.witness;

import dev.validpath.internal.check.conditions.Condition;
import dev.validpath.internal.dataflow.FlowFunctions;
import dev.validpath.internal.ir.Code;
import dev.validpath.internal.ir.Expression;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Operand;
import java.util.HashSet;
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
  private static final int MAX_DEPTH = 2;

  /**
   * A path whose conditions are guessed at: a branch on arguments and constants is settled, and any
   * other is left to chance.
   */
  static Witness sketch(List<Step> steps) {
    Set<Node> chance = new HashSet<>();
    Set<Node> settled = new HashSet<>();
    for (Step step : steps) {
      if (step.decides()) {
        (readsState(step.node(), MAX_DEPTH) ? chance : settled).add(step.node());
      }
    }
    return new Witness(steps, true, chance, Set.of(), settled, Set.of(), List.of());
  }

  private static boolean readsState(Node node, int depthLeft) {
    for (Operand operand : node.statement().operands()) {
      for (Code.Source source : node.procedure().code().sourcesOf(node, operand)) {
        if (source.value() instanceof Expression.FieldRead read
            ? !read.field().isStatic() || !read.field().isFinal()
            : source.value() instanceof Expression.ElementRead
                || (depthLeft > 0 && readsState(source.node(), depthLeft - 1))) {
          return true;
        }
      }
    }
    return false;
  }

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
