package dev.validpath.internal.core.solver.tabulation;

import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.dataflow.IdeProblem;
import dev.validpath.internal.core.dataflow.IdeSolution;
import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.dataflow.IfdsSolution;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.support.Deadline;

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

  @Override
  public boolean isExact() {
    return true;
  }
}
