package dev.validpath.internal.core.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.validpath.internal.core.analysis.EveryKnownNull;
import dev.validpath.internal.core.analysis.Flat;
import dev.validpath.internal.core.analysis.LinearConstantsProblem;
import dev.validpath.internal.core.analysis.UninitializedProblem;
import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.dataflow.IdeSolution;
import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.dataflow.IfdsSolution;
import dev.validpath.internal.core.places.AccessPaths;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.solver.tabulation.IdeSolver;
import dev.validpath.internal.core.solver.tabulation.IfdsSolver;
import dev.validpath.internal.load.Loader;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.support.Deadline;
import dev.validpath.testing.Fixtures;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ThreadsTest {
  private static final Deadline NEVER = Deadline.never();

  private static List<Integer> answersOn(int threads) {
    Program program =
        Loader.load(
            LoadOptions.of(Fixtures.realJar("jsoup")).withThreads(threads), Translation.LEAN);
    IntArrayList answers = new IntArrayList();
    for (IfdsProblem problem :
        List.of(
            new EveryKnownNull(program, NEVER).problem(),
            new UninitializedProblem(
                new AccessPaths(program, UninitializedProblem.TRACKING, NEVER)))) {
      IfdsSolution solution = IfdsSolver.solve(program, problem, NEVER);
      assertThat(problem.threads()).isEqualTo(threads);
      answers.add(solution.effort().contexts());
      addEach(program, problem, (node, fact) -> solution.holds(node, fact) ? 1 : 0, answers);
    }
    LinearConstantsProblem problem =
        new LinearConstantsProblem(
            new AccessPaths(program, LinearConstantsProblem.TRACKING, NEVER));
    IdeSolution<Flat> solution = IdeSolver.solve(program, problem, NEVER);
    addEach(
        program,
        problem,
        (node, fact) -> solution.valueAt(node, fact).toString().hashCode(),
        answers);
    return answers;
  }

  private static void addEach(
      Program program, FlowFunctions<?> flow, IntBinaryOperator answer, IntArrayList answers) {
    IntStream.range(0, program.nodeCount())
        .forEach(
            node ->
                flow.forEachPossibleFact(node, fact -> answers.add(answer.applyAsInt(node, fact))));
  }

  @Test
  void aRealJarHasTheSameFactsOnAnyNumberOfThreads() {
    List<Integer> alone = answersOn(1);

    assertThat(alone.stream().distinct().count()).isGreaterThan(10);
    assertThat(alone.equals(answersOn(3))).as("equal answers").isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void whatOneThreadThrowsEndsTheOthersAndReachesTheCaller(int failing) {
    WrittenGraph graph = new WrittenGraph();
    int main = graph.entry();
    int callee = graph.procedure();
    graph.path(graph.start(callee), graph.exit(callee));
    graph.path(graph.start(main), graph.call(main, callee), graph.exit(main));
    RuntimeException failure = new IllegalStateException();
    IfdsProblem problem =
        new IfdsProblem() {
          @Override
          public void enter(int procedure, IntConsumer out) {}

          @Override
          public void normal(int node, int successor, int fact, IntConsumer out) {
            if (graph.procedureOf(node) == failing) {
              throw failure;
            }
          }

          @Override
          public void call(int call, int procedure, int fact, IntConsumer out) {}

          @Override
          public void returned(int call, int exit, int site, int fact, IntConsumer out) {}

          @Override
          public int threads() {
            return 2;
          }
        };

    assertThatThrownBy(() -> IfdsSolver.solve(graph, problem, NEVER)).isSameAs(failure);
  }
}
