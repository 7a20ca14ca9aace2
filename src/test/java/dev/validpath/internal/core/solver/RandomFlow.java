package dev.validpath.internal.core.solver;

import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.dataflow.Supergraph;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Flow functions that are a fixed random function of a seed. Many nodes leave many facts alone. */
public record RandomFlow(Supergraph graph, long seed) implements IfdsProblem {
  public static final int FACTS = 4;

  /** A number that depends only on the seed and the parts. */
  public int draw(int bound, int... parts) {
    return new SplittableRandom(seed * 31 + Arrays.hashCode(parts) * 0x9E3779B97F4A7C15L)
        .nextInt(bound);
  }

  private void yieldSome(IntConsumer out, int kind, int from, int to, int fact) {
    for (int target = 1; target < FACTS; target++) {
      if (draw(target == fact ? 2 : 4, kind, from, to, fact, target) == 0) {
        out.accept(target);
      }
    }
  }

  @Override
  public void enter(int procedure, IntConsumer out) {
    yieldSome(out, 1, procedure, 0, ZERO);
  }

  @Override
  public void normal(int node, int successor, int fact, IntConsumer out) {
    IntConsumer live =
        target -> {
          if (isLive(successor, target)) {
            out.accept(target);
          }
        };
    if (touches(node, fact)) {
      yieldSome(live, 2, node, successor, fact);
    } else if (fact != ZERO) {
      live.accept(fact);
    }
  }

  @Override
  public void call(int call, int callee, int fact, IntConsumer out) {
    if (touches(call, fact)) {
      yieldSome(out, 3, call, callee, fact);
    }
  }

  @Override
  public void returned(int call, int exit, int site, int fact, IntConsumer out) {
    yieldSome(out, 4, call * 100 + site, exit, fact);
  }

  @Override
  public boolean touches(int node, int fact) {
    return draw(2, 5, node, fact) == 0;
  }

  @Override
  public boolean isLive(int node, int fact) {
    return fact == ZERO || draw(12, 6, node, fact) != 0;
  }

  @Override
  public int threads() {
    return 1 + draw(4, 7);
  }

  @Override
  public void forEachPossibleFact(int node, IntConsumer action) {
    IntStream.range(1, FACTS).forEach(action);
  }
}
