package dev.validpath.internal.core.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.dataflow.IfdsSolution;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.core.solver.monotone.MonotoneEngine;
import dev.validpath.internal.core.solver.tabulation.IdeSolver;
import dev.validpath.internal.core.solver.tabulation.TabulationEngine;
import dev.validpath.internal.support.Deadline;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MonotoneEngineTest {
  private static final int NO_LIMIT = Integer.MAX_VALUE;

  private static Set<Integer> facts(Engine engine, Supergraph graph, IfdsProblem problem) {
    IfdsSolution solution = engine.solve(graph, problem, Deadline.never());
    return IntStream.range(0, graph.nodeCount() * RandomFlow.FACTS)
        .filter(i -> solution.holds(i / RandomFlow.FACTS, i % RandomFlow.FACTS))
        .boxed()
        .collect(Collectors.toSet());
  }

  @Property(tries = 1500, seed = "1981")
  void exactMethodsAgreeAndLongerCallStringsLoseNothing(
      @ForAll long seed, @ForAll boolean recursive) {
    WrittenGraph graph = WrittenGraph.random(new Random(seed), recursive);
    RandomFlow flow = new RandomFlow(graph, seed);
    Set<Integer> exact = facts(new TabulationEngine(), graph, flow);

    assertThat(facts(MonotoneEngine.functional(NO_LIMIT), graph, flow)).isEqualTo(exact);
    assertThat(facts(MonotoneEngine.valueBasedCallStrings(NO_LIMIT), graph, flow)).isEqualTo(exact);
    assertThat(facts(MonotoneEngine.functional(1), graph, flow)).containsAll(exact);
    assertThat(facts(MonotoneEngine.valueBasedCallStrings(1), graph, flow)).containsAll(exact);
    if (!recursive) {
      assertThat(facts(MonotoneEngine.inline(), graph, flow)).isEqualTo(exact);
      assertThat(facts(MonotoneEngine.boundedCallStrings(), graph, flow)).isEqualTo(exact);
    }
    Set<Integer> coarser = facts(MonotoneEngine.local(), graph, flow);
    for (int length = 0; length <= 3; length++) {
      Set<Integer> finer = facts(MonotoneEngine.callStrings(length), graph, flow);
      assertThat(coarser).containsAll(finer);
      assertThat(finer).containsAll(exact);
      coarser = finer;
    }
  }

  @Property(tries = 1000, seed = "1981")
  void liftedIdeProblemsKeepTheirAnswers(@ForAll long seed) {
    WrittenGraph graph = WrittenGraph.random(new Random(seed), true);
    RandomIdeFlow flow = new RandomIdeFlow(new RandomFlow(graph, seed));
    List<Integer> exact =
        IdeSolverTest.values(graph, IdeSolver.solve(graph, flow, Deadline.never()));

    for (Engine engine :
        List.of(
            MonotoneEngine.functional(NO_LIMIT), MonotoneEngine.valueBasedCallStrings(NO_LIMIT))) {
      assertThat(IdeSolverTest.values(graph, engine.solve(graph, flow, Deadline.never())))
          .isEqualTo(exact);
    }
  }
}
