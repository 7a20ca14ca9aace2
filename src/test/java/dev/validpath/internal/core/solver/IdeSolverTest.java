package dev.validpath.internal.core.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.internal.core.analysis.Flat;
import dev.validpath.internal.core.analysis.LinearFunction;
import dev.validpath.internal.core.dataflow.EdgeFunction;
import dev.validpath.internal.core.dataflow.EdgeSink;
import dev.validpath.internal.core.dataflow.IdeProblem;
import dev.validpath.internal.core.dataflow.IdeSolution;
import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.solver.tabulation.IdeSolver;
import dev.validpath.internal.support.Deadline;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class IdeSolverTest {
  private static final int COUNTER = 1;

  /** One counter that starts at 0, goes through callees, and that some nodes increment. */
  private record Counting(Supergraph graph, Set<Integer> increments) implements IdeProblem<Flat> {
    @Override
    public void enter(int procedure, EdgeSink<Flat> out) {
      out.accept(COUNTER, LinearFunction.constant(0));
    }

    @Override
    public void normal(int node, int successor, int fact, EdgeSink<Flat> out) {
      if (fact == COUNTER && graph.callees(node).length == 0) {
        out.accept(
            COUNTER, LinearFunction.line(1, increments.contains(node) ? 1 : 0, ValueKind.INT));
      }
    }

    @Override
    public void call(int call, int callee, int fact, EdgeSink<Flat> out) {
      if (fact == COUNTER) {
        out.accept(COUNTER, identity());
      }
    }

    @Override
    public void returned(int call, int exit, int site, int fact, EdgeSink<Flat> out) {
      call(call, exit, fact, out);
    }

    @Override
    public boolean touches(int node, int fact) {
      return increments.contains(node) || graph.callees(node).length > 0;
    }

    @Override
    public Lattice<Flat> lattice() {
      return Flat.LATTICE;
    }

    @Override
    public Flat valueOfZero() {
      return Flat.UNKNOWN;
    }

    @Override
    public EdgeFunction<Flat> identity() {
      return LinearFunction.identity();
    }
  }

  @Test
  void aSummaryIsAppliedToEachCallersValueAndIncrementsAreNotSkipped() {
    WrittenGraph graph = new WrittenGraph();
    int main = graph.entry();
    int callee = graph.procedure();
    int increment = graph.node(callee);
    graph.path(
        graph.start(callee), graph.node(callee), increment, graph.node(callee), graph.exit(callee));
    int between = graph.node(main);
    graph.path(
        graph.start(main),
        graph.call(main, callee),
        graph.node(main),
        between,
        graph.call(main, callee),
        graph.exit(main));

    IdeSolution<Flat> solution =
        IdeSolver.solve(graph, new Counting(graph, Set.of(increment)), Deadline.never());

    assertThat(solution.valueAt(between, COUNTER)).isEqualTo(Flat.of(1));
    assertThat(solution.valueAt(graph.exit(main), COUNTER)).isEqualTo(Flat.of(2));
    assertThat(solution.valueAt(increment, COUNTER)).isEqualTo(Flat.UNKNOWN);
    assertThat(solution.valueAt(graph.exit(main) + 1, COUNTER)).isEqualTo(Flat.UNREACHABLE);
  }

  @Property(tries = 1000, seed = "1996")
  void findsTheJoinOverValidPaths(@ForAll long seed, @ForAll boolean recursive) {
    WrittenGraph graph = WrittenGraph.random(new Random(seed), recursive);
    RandomIdeFlow flow = new RandomIdeFlow(new RandomFlow(graph, seed));

    List<Integer> found = values(graph, IdeSolver.solve(graph, flow, Deadline.never()));

    List<Integer> enumerated = List.of();
    for (int depth = 4; depth <= 20 && !enumerated.equals(found); depth++) {
      ValidPaths<Integer> paths = ValidPaths.of(graph, flow, depth);
      enumerated =
          values(
              graph, (node, fact) -> paths.at(node, fact).stream().reduce(0, flow.lattice()::join));
    }
    assertThat(found).isEqualTo(enumerated);
  }

  static List<Integer> values(Supergraph graph, IdeSolution<Integer> solution) {
    return IntStream.range(0, graph.nodeCount() * RandomFlow.FACTS)
        .mapToObj(i -> solution.valueAt(i / RandomFlow.FACTS, i % RandomFlow.FACTS))
        .toList();
  }
}
