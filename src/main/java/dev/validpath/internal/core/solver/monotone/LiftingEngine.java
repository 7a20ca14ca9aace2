package dev.validpath.internal.core.solver.monotone;

import dev.validpath.internal.core.dataflow.Effort;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.dataflow.Environment;
import dev.validpath.internal.core.dataflow.IdeProblem;
import dev.validpath.internal.core.dataflow.IdeSolution;
import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.dataflow.IfdsSolution;
import dev.validpath.internal.core.dataflow.MonotoneSolution;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.support.Deadline;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** A monotone solver, which solves IFDS and IDE problems as monotone ones. */
interface LiftingEngine extends Engine {
  @Override
  default IfdsSolution solve(Supergraph graph, IfdsProblem problem, Deadline deadline) {
    MonotoneSolution<Environment<Boolean>> solution =
        solve(graph, LiftedProblem.of(graph, problem), deadline);
    return new IfdsSolution() {
      @Override
      public boolean holds(int node, int fact) {
        return solution.stateAt(node).get(fact, false);
      }

      @Override
      public void forEachTouched(int node, IntConsumer action) {
        Environment<Boolean> state = solution.stateAt(node);
        IntStream.range(0, state.size()).map(state::keyAt).forEach(action);
      }

      @Override
      public Effort effort() {
        return solution.effort();
      }
    };
  }

  @Override
  default <Value> IdeSolution<Value> solve(
      Supergraph graph, IdeProblem<Value> problem, Deadline deadline) {
    MonotoneSolution<Environment<Value>> solution =
        solve(graph, LiftedProblem.of(problem), deadline);
    return new IdeSolution<>() {
      @Override
      public Value valueAt(int node, int fact) {
        return solution.stateAt(node).get(fact, problem.lattice().bottom());
      }

      @Override
      public Effort effort() {
        return solution.effort();
      }
    };
  }
}
