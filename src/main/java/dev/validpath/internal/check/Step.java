package dev.validpath.internal.check;

import dev.validpath.internal.program.Node;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One edge of a path through the exploded supergraph, and the rest of the path after it.
 *
 * @param node where the edge starts: a statement, a call, or a callee's exit
 * @param fact what holds there; zero before the fact has its origin
 * @param call the call that a {@link Kind#RETURN} goes back to
 */
record Step(Kind kind, Node node, int fact, @Nullable Node call, @Nullable Step next) {
  /** Which kind of edge leads on from the node. */
  enum Kind {
    /** From the outside world to an entry's start, which is the node. */
    ENTER,
    NORMAL,
    CALL,
    RETURN,
    /** The path ends at the node. */
    END
  }

  List<Step> toList() {
    List<Step> steps = new ArrayList<>();
    for (Step step = this; step != null; step = step.next) {
      steps.add(step);
    }
    return steps;
  }
}
