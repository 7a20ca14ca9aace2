package dev.validpath.internal.core.solver.monotone;

import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.core.dataflow.MonotoneProblem;
import dev.validpath.internal.core.dataflow.Supergraph;

/**
 * A problem in which every procedure stands alone: it may be called with anything, and its callees
 * may end with anything.
 */
record IntraproceduralProblem<State>(Supergraph graph, MonotoneProblem<State> problem)
    implements MonotoneProblem<State> {
  @Override
  public Lattice<State> lattice() {
    return problem.lattice();
  }

  @Override
  public State enter(int procedure) {
    return problem.enter(procedure);
  }

  @Override
  public State normal(int node, int successor, State state) {
    State arriving = problem.normal(node, successor, state);
    for (int callee : graph.callees(node)) {
      for (int exit : graph.exits(callee)) {
        if (graph.returnsTo(node, exit, successor)) {
          arriving =
              lattice()
                  .join(
                      arriving,
                      problem.returned(node, exit, successor, state, problem.anything(exit)));
        }
      }
    }
    return arriving;
  }

  @Override
  public State call(int call, int callee, State state) {
    return problem.anything(graph.start(callee));
  }

  @Override
  public State returned(int call, int exit, int site, State atCall, State atExit) {
    return lattice().bottom();
  }

  @Override
  public State anything(int node) {
    return problem.anything(node);
  }

  @Override
  public boolean widens() {
    return problem.widens();
  }
}
