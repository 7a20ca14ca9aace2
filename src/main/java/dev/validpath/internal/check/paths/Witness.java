package dev.validpath.internal.check.paths;

import com.google.common.collect.Iterables;
import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A valid path to a fault.
 *
 * @param steps all of it, from a procedure's start; empty if the search ran out before it had one
 * @param feasible whether its conditions were found to agree, rather than the search running out
 * @param assumed the {@link Premise} of each decision, and of each call whose callee is known to be
 *     the one on the path
 */
public record Witness(List<Step> steps, boolean feasible, Map<Node, Premise> assumed) {
  public static final Witness NOT_FOUND = new Witness(List.of(), false, Map.of());

  private static final int MAX_DEPTH = 2;

  /**
   * A variable that each case of a switch assigns would cost their number to the power of the
   * depth.
   */
  private static final int MAX_SOURCES = 8;

  /**
   * A path whose conditions are guessed at: a branch on arguments and constants is settled, and any
   * other is left to chance.
   */
  public static Witness sketch(List<Step> steps) {
    Map<Node, Premise> assumed = new HashMap<>();
    for (Step step : steps) {
      if (step.decides()) {
        assumed.put(step.node(), readsState(step.node(), MAX_DEPTH) ? Premise.STATE : Premise.NONE);
      }
    }
    return new Witness(steps, true, assumed);
  }

  /** What the path assumes at a decision or a call. */
  public Premise premiseAt(Node node) {
    return assumed.getOrDefault(node, Premise.STATE);
  }

  private static boolean readsState(Node node, int depthLeft) {
    for (Operand operand : node.statement().operands()) {
      for (Code.Source source :
          Iterables.limit(node.procedure().code().sourcesOf(node, operand), MAX_SOURCES)) {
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
