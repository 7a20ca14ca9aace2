package dev.validpath.internal.authoring.jimple;

import dev.validpath.analysis.MonotoneAnalysis;
import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.core.dataflow.MonotoneProblem;

/** A user's monotone analysis, over numbered statements. */
record UserMonotone<State>(StatementSupergraph graph, MonotoneAnalysis<State> analysis)
    implements MonotoneProblem<State> {
  @Override
  public Lattice<State> lattice() {
    return new UserLattice<>(analysis);
  }

  @Override
  public State enter(int procedure) {
    return analysis.anything(graph.method(procedure));
  }

  @Override
  public State normal(int node, int successor, State state) {
    return graph.isStart(node)
        ? state
        : analysis.normal(graph.statement(node), graph.statement(successor), state);
  }

  @Override
  public State call(int call, int callee, State state) {
    return analysis.call(graph.statement(call), graph.method(callee), state);
  }

  @Override
  public State returned(int call, int exit, int site, State atCall, State atExit) {
    return analysis.returned(
        graph.statement(call), graph.statement(exit), graph.statement(site), atCall, atExit);
  }

  @Override
  public State anything(int node) {
    return analysis.anything(graph.methodAt(node));
  }
}
