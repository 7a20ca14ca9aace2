package dev.validpath.internal.authoring.jimple;

import dev.validpath.analysis.MonotoneAnalysis;
import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.core.dataflow.MonotoneProblem;

/** A user's monotone analysis, over numbered statements. */
record UserMonotone<State>(DirectedStatements graph, MonotoneAnalysis<State> analysis)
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
    DirectedStatements.Edge edge = graph.edge(node, successor);
    return edge == null ? state : analysis.normal(edge.statement(), edge.successor(), state);
  }

  @Override
  public State call(int call, int callee, State state) {
    return analysis.call(graph.call(call), graph.method(callee), state);
  }

  @Override
  public State returned(int call, int exit, int site, State atCall, State atExit) {
    return analysis.returned(
        graph.call(call), graph.exit(exit), graph.site(call, site), atCall, atExit);
  }

  @Override
  public State anything(int node) {
    return analysis.anything(graph.methodAt(node));
  }
}
