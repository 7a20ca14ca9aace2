package dev.validpath.internal.core.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.dataflow.IfdsSolution;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.core.solver.tabulation.IfdsSolver;
import dev.validpath.internal.support.Deadline;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class IfdsSolverTest {
  private static final int TAINT = 1;

  /** The taint is made at one node, travels only through callees, and is cleaned at another. */
  private static final class Taint implements IfdsProblem {
    final Supergraph graph;
    final int source;
    int cleaner = -1;
    int applications;

    Taint(Supergraph graph, int source) {
      this.graph = graph;
      this.source = source;
    }

    @Override
    public void enter(int procedure, IntConsumer out) {}

    @Override
    public void normal(int node, int successor, int fact, IntConsumer out) {
      applications += fact == TAINT ? 1 : 0;
      if (fact == ZERO ? node == source : node != cleaner && graph.callees(node).length == 0) {
        out.accept(TAINT);
      }
    }

    @Override
    public void call(int call, int callee, int fact, IntConsumer out) {
      if (fact == TAINT) {
        out.accept(TAINT);
      }
    }

    @Override
    public void returned(int call, int exit, int site, int fact, IntConsumer out) {
      call(call, exit, fact, out);
    }

    @Override
    public boolean touches(int node, int fact) {
      return node == source || node == cleaner || graph.callees(node).length > 0;
    }

    IfdsSolution solve() {
      return IfdsSolver.solve(graph, this, Deadline.never());
    }
  }

  private final WrittenGraph graph = new WrittenGraph();
  private final int main = graph.entry();

  @Test
  void aFactReturnsOnlyToTheCallThatBroughtIt() {
    int identity = graph.procedure();
    graph.path(graph.start(identity), graph.exit(identity));
    int clean = graph.call(main, identity);
    int source = graph.node(main);
    int tainted = graph.call(main, identity);
    graph.path(graph.start(main), clean, source, tainted, graph.exit(main));

    IfdsSolution solution = new Taint(graph, source).solve();

    assertThat(solution.holds(source, TAINT)).isFalse();
    assertThat(solution.holds(graph.exit(main), TAINT)).isTrue();
  }

  @Test
  void aSummaryServesEveryCallerAndIdleNodesAreSkipped() {
    int callee = graph.procedure();
    int idle = graph.node(callee);
    int cleaner = graph.node(callee);
    graph.path(graph.start(callee), idle, cleaner, graph.exit(callee));
    graph.path(idle, graph.exit(callee));
    int source = graph.node(main);
    graph.path(
        graph.start(main),
        source,
        graph.call(main, callee),
        graph.call(main, callee),
        graph.call(main, callee),
        graph.exit(main));
    Taint taint = new Taint(graph, source);
    taint.cleaner = cleaner;

    IfdsSolution solution = taint.solve();

    assertThat(solution.holds(graph.exit(main), TAINT)).isTrue();
    assertThat(solution.holds(idle, TAINT)).isTrue();
    assertThat(taint.applications).as("once for each call, and once for the cleaner").isEqualTo(4);
  }

  @Test
  void recursionEndsAndKeepsWhatTheBaseCaseDoes() {
    int recursive = graph.procedure();
    int cleaner = graph.node(recursive);
    graph.path(graph.start(recursive), graph.call(recursive, recursive), graph.exit(recursive));
    graph.path(graph.start(recursive), cleaner, graph.exit(recursive));
    int source = graph.node(main);
    graph.path(graph.start(main), source, graph.call(main, recursive), graph.exit(main));
    Taint taint = new Taint(graph, source);
    taint.cleaner = cleaner;

    IfdsSolution solution = taint.solve();

    assertThat(solution.holds(cleaner, TAINT)).isTrue();
    assertThat(solution.holds(graph.exit(main), TAINT)).isFalse();
  }

  @Test
  void aVeryDeepCallChainNeedsNoJavaStack() {
    int callee = graph.procedure();
    int source = graph.node(callee);
    graph.path(graph.start(callee), source, graph.exit(callee));
    for (int depth = 100_000; depth >= 0; depth--) {
      int caller = depth == 0 ? main : graph.procedure();
      graph.path(graph.start(caller), graph.call(caller, callee), graph.exit(caller));
      callee = caller;
    }

    assertThat(new Taint(graph, source).solve().holds(graph.exit(main), TAINT)).isTrue();
  }

  @Test
  void moreContextsThanOneWordHoldsStayApart() {
    int identity = graph.procedure();
    graph.path(graph.start(identity), graph.exit(identity));
    int first = graph.call(main, identity);
    int between = graph.node(main);
    graph.path(graph.start(main), first, between, graph.call(main, identity), graph.exit(main));
    IfdsProblem evenThenOdd =
        new IfdsProblem() {
          @Override
          public void enter(int procedure, IntConsumer out) {
            IntStream.rangeClosed(1, 100).forEach(half -> out.accept(2 * half));
          }

          @Override
          public void normal(int node, int successor, int fact, IntConsumer out) {
            if (fact != ZERO && graph.callees(node).length == 0) {
              out.accept(node == between ? fact + 1 : fact);
            }
          }

          @Override
          public void call(int call, int callee, int fact, IntConsumer out) {
            out.accept(fact);
          }

          @Override
          public void returned(int call, int exit, int site, int fact, IntConsumer out) {
            out.accept(fact);
          }
        };

    IfdsSolution solution = IfdsSolver.solve(graph, evenThenOdd, Deadline.never());

    for (int fact = 2; fact <= 201; fact++) {
      assertThat(solution.holds(between, fact)).isEqualTo(fact % 2 == 0);
      assertThat(solution.holds(graph.exit(main), fact)).isEqualTo(fact % 2 == 1);
    }
  }

  @Property(tries = 1500, seed = "1995")
  void findsExactlyTheFactsOnValidPaths(@ForAll long seed, @ForAll boolean recursive) {
    WrittenGraph random = WrittenGraph.random(new Random(seed), recursive);
    RandomFlow flow = new RandomFlow(random, seed);

    IfdsSolution solution = IfdsSolver.solve(random, flow, Deadline.never());

    // Under recursion the enumeration is cut off, so it is deepened until it has caught up.
    List<String> found = facts(random, solution::holds);
    List<String> enumerated = List.of();
    for (int depth = 4; depth <= 20 && !enumerated.equals(found); depth++) {
      ValidPaths<Boolean> paths = ValidPaths.of(random, flow, depth);
      enumerated = facts(random, (node, fact) -> !paths.at(node, fact).isEmpty());
    }
    assertThat(found).isEqualTo(enumerated);
  }

  private static List<String> facts(Supergraph graph, BiPredicate<Integer, Integer> holds) {
    return IntStream.range(0, graph.nodeCount())
        .boxed()
        .flatMap(
            node ->
                IntStream.range(0, RandomFlow.FACTS)
                    .filter(fact -> holds.test(node, fact))
                    .mapToObj(fact -> fact + "@" + node))
        .toList();
  }
}
