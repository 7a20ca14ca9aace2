package dev.validpath.internal.core.solver;

import dev.validpath.internal.core.dataflow.EdgeFunction;
import dev.validpath.internal.core.dataflow.EdgeSink;
import dev.validpath.internal.core.dataflow.IdeProblem;
import dev.validpath.internal.core.dataflow.Lattice;
import java.util.function.IntConsumer;

/**
 * Random flow functions whose edges add to a counter modulo 4. A value is the set of counts that
 * paths can have, so functions are finite, distributive, and easy to check path by path.
 */
public record RandomIdeFlow(RandomFlow flow) implements IdeProblem<Integer> {
  /** Adds each amount in a set to each count in a set. Sets are four bits. */
  public record Add(int amounts) implements EdgeFunction<Integer> {
    @Override
    public Integer apply(Integer counts) {
      int sums = 0;
      for (int amount = 0; amount < 4; amount++) {
        sums |= (amounts >> amount & 1) * (counts << amount);
      }
      return (sums | sums >> 4) & 15;
    }

    @Override
    public EdgeFunction<Integer> andThen(EdgeFunction<Integer> next) {
      return new Add(next.apply(amounts));
    }

    @Override
    public EdgeFunction<Integer> join(EdgeFunction<Integer> other) {
      return new Add(amounts | ((Add) other).amounts);
    }
  }

  private IntConsumer labelled(EdgeSink<Integer> out, int from, int to, int fact) {
    return target -> out.accept(target, new Add(1 << flow.draw(4, 7, from, to, fact, target)));
  }

  @Override
  public void enter(int procedure, EdgeSink<Integer> out) {
    flow.enter(procedure, labelled(out, -1, procedure, ZERO));
  }

  @Override
  public void normal(int node, int successor, int fact, EdgeSink<Integer> out) {
    flow.normal(
        node,
        successor,
        fact,
        touches(node, fact)
            ? labelled(out, node, successor, fact)
            : same -> out.accept(same, identity()));
  }

  @Override
  public void call(int call, int callee, int fact, EdgeSink<Integer> out) {
    flow.call(call, callee, fact, labelled(out, call, -callee, fact));
  }

  @Override
  public void returned(int call, int exit, int site, int fact, EdgeSink<Integer> out) {
    flow.returned(call, exit, site, fact, labelled(out, exit, site, fact));
  }

  @Override
  public boolean touches(int node, int fact) {
    return flow.touches(node, fact);
  }

  @Override
  public boolean isLive(int node, int fact) {
    return flow.isLive(node, fact);
  }

  @Override
  public int threads() {
    return flow.threads();
  }

  @Override
  public Lattice<Integer> lattice() {
    return new Lattice<>() {
      @Override
      public Integer bottom() {
        return 0;
      }

      @Override
      public Integer join(Integer one, Integer other) {
        return one | other;
      }
    };
  }

  @Override
  public Integer valueOfZero() {
    return 1;
  }

  @Override
  public EdgeFunction<Integer> identity() {
    return new Add(1);
  }
}
