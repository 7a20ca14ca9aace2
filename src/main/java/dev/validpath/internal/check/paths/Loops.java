package dev.validpath.internal.check.paths;

import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.program.NaturalLoops;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Bounds the turns of loops. */
final class Loops {
  private static final int MAX_COUNTED_TURNS = 12;
  private static final int SUMMARIZED = -1;

  /**
   * Where one activation stands in its loops.
   *
   * @param counts by the index of each loop's first node
   * @param forced whether a test with a known outcome has kept it in a loop since the last turn
   */
  record Turns(Map<Integer, Integer> counts, boolean forced) {
    static final Turns NONE = new Turns(Map.of(), false);
  }

  private final Executor executor;

  Loops(Executor executor) {
    this.executor = executor;
  }

  /** Notes that a branch had only one way to go. */
  void decided(CallFrame activation, Node branch, Node avoided) {
    NaturalLoops.Loop loop = activation.loops.around(branch);
    if (loop != null
        && !loop.contains(avoided)
        && Stream.of(branch.next()).anyMatch(loop::contains)) {
      activation.setTurns(new Turns(activation.turns().counts(), true));
    }
  }

  /**
   * Takes an edge, and says whether the path goes on. A loop that could have ended by now is left
   * at that. One that could not is summarized, so that the code after it is still reached.
   */
  boolean mayGoOn(CallFrame activation, Node from, Node to) {
    NaturalLoops.Loop loop = activation.loops.repeatedBy(from, to);
    if (loop == null) {
      return true;
    }
    Turns turns = activation.turns();
    int count = turns.counts().getOrDefault(to.index(), 0);
    // A replay goes by no number of turns, so that it rules nothing out for want of one more.
    boolean replays = executor.goal().replays();
    boolean more =
        !replays
            && count
                < (turns.forced() && activation.premise() == Premise.NONE
                    ? MAX_COUNTED_TURNS
                    : executor.goal().isExhaustive() ? 2 : 1);
    if (count == SUMMARIZED || (!more && !turns.forced() && !replays)) {
      executor.noteCutLoop();
      return false;
    }
    Map<Integer, Integer> counts = new HashMap<>(turns.counts());
    counts.keySet().removeIf(inner -> loop.body().get(inner));
    counts.put(to.index(), more ? count + 1 : SUMMARIZED);
    activation.setTurns(new Turns(counts, false));
    if (!more) {
      summarize(activation, loop);
    }
    return true;
  }

  private void summarize(CallFrame activation, NaturalLoops.Loop loop) {
    for (Node node : activation.procedure.code().nodes()) {
      LocalUse target = node.statement().target();
      if (target != null && loop.contains(node) && target.variable().isLiveAt(loop.head())) {
        activation.set(
            target.variable(),
            executor.symbols().unknown(target.kind(), Symbol.Source.LOST, Premise.STATE));
      }
    }
    executor.heap().skipTurns();
    activation.assume(Premise.STATE);
  }
}
