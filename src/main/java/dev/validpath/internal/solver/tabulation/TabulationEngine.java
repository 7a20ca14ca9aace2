package dev.validpath.internal.solver.tabulation;

import dev.validpath.internal.dataflow.Engine;
import dev.validpath.internal.dataflow.IdeProblem;
import dev.validpath.internal.dataflow.IdeSolution;
import dev.validpath.internal.dataflow.IfdsProblem;
import dev.validpath.internal.dataflow.IfdsSolution;
import dev.validpath.internal.dataflow.Supergraph;
import dev.validpath.internal.work.Deadline;

/** The sparse tabulation solvers. */
public final class TabulationEngine implements Engine {
  @Override
  public IfdsSolution solve(Supergraph graph, IfdsProblem problem, Deadline deadline) {
    return IfdsSolver.solve(graph, problem, deadline);
  }

  @Override
  public <Value> IdeSolution<Value> solve(
      Supergraph graph, IdeProblem<Value> problem, Deadline deadline) {
    return IdeSolver.solve(graph, problem, deadline);
  }
}
