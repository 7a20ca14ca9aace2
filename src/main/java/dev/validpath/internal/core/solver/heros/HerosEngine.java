package dev.validpath.internal.core.solver.heros;

import com.google.common.base.Throwables;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.dataflow.IdeProblem;
import dev.validpath.internal.core.dataflow.IdeSolution;
import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.dataflow.IfdsSolution;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.support.Deadline;
import heros.solver.IDESolver;
import heros.solver.IFDSSolver;
import java.util.Objects;
import java.util.function.IntConsumer;

/**
 * Solves problems on Heros itself.
 *
 * @param threads more than one only for problems that are safe to share between threads
 */
public record HerosEngine(int threads) implements Engine {
  @Override
  public IfdsSolution solve(Supergraph graph, IfdsProblem problem, Deadline deadline) {
    IFDSSolver<Integer, Integer, Integer, HerosGraph> solver =
        new IFDSSolver<>(HerosProblem.of(graph, problem, threads, deadline));
    run(solver, deadline);
    IDESolver<Integer, Integer, Integer, ?, HerosGraph> values = solver;
    return new IfdsSolution() {
      @Override
      public boolean holds(int node, int fact) {
        return values.resultAt(node, fact) != null;
      }

      @Override
      public void forEachTouched(int node, IntConsumer action) {
        if (holds(node, FlowFunctions.ZERO)) {
          action.accept(FlowFunctions.ZERO);
        }
        solver.ifdsResultsAt(node).forEach(action::accept);
      }
    };
  }

  @Override
  public <Value> IdeSolution<Value> solve(
      Supergraph graph, IdeProblem<Value> problem, Deadline deadline) {
    IDESolver<Integer, Integer, Integer, Value, HerosGraph> solver =
        new IDESolver<>(new HerosIdeProblem<>(graph, problem, threads, deadline));
    run(solver, deadline);
    return (node, fact) ->
        Objects.requireNonNullElse(solver.resultAt(node, fact), problem.lattice().bottom());
  }

  /** Heros wraps what its workers throw, which would hide a time-out or a lack of memory. */
  private static void run(IDESolver<?, ?, ?, ?, ?> solver, Deadline deadline) {
    try {
      solver.solve();
    } catch (RuntimeException e) {
      // After a worker has thrown, Heros may only say that its executor is closed.
      deadline.check();
      Throwables.throwIfUnchecked(Throwables.getRootCause(e));
      throw e;
    }
  }
}
