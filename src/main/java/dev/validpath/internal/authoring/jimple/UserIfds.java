package dev.validpath.internal.authoring.jimple;

import dev.validpath.analysis.IfdsAnalysis;
import dev.validpath.internal.core.dataflow.FactsByNode;
import dev.validpath.internal.core.dataflow.IfdsProblem;
import java.util.Set;
import java.util.function.IntConsumer;

/** A user's IFDS analysis, over numbered statements and facts. */
final class UserIfds<Fact> implements IfdsProblem {
  final FactsByNode<Fact> facts;
  private final DirectedStatements graph;
  private final IfdsAnalysis<Fact> analysis;

  UserIfds(DirectedStatements graph, IfdsAnalysis<Fact> analysis) {
    this.graph = graph;
    this.analysis = analysis;
    facts = new FactsByNode<>(analysis.zero());
  }

  private void emit(int node, Set<Fact> yielded, IntConsumer out) {
    yielded.stream()
        .mapToInt(fact -> facts.add(node, fact))
        .filter(fact -> fact != ZERO)
        .forEach(out);
  }

  @Override
  public void enter(int procedure, IntConsumer out) {
    emit(graph.start(procedure), analysis.enter(graph.method(procedure)), out);
  }

  @Override
  public void normal(int node, int successor, int fact, IntConsumer out) {
    Fact given = facts.at(node, fact);
    DirectedStatements.Edge edge = graph.edge(node, successor);
    emit(
        successor,
        edge != null
            ? analysis.normal(edge.statement(), edge.successor(), given)
            : graph.isIntoDeadEnd(node, successor) ? Set.of() : Set.of(given),
        out);
  }

  @Override
  public void call(int call, int callee, int fact, IntConsumer out) {
    emit(
        graph.start(callee),
        analysis.call(graph.call(call), graph.method(callee), facts.at(call, fact)),
        out);
  }

  @Override
  public void returned(int call, int exit, int site, int fact, IntConsumer out) {
    emit(
        site,
        analysis.returned(
            graph.call(call), graph.exit(exit), graph.site(call, site), facts.at(exit, fact)),
        out);
  }

  @Override
  public void forEachPossibleFact(int node, IntConsumer action) {
    emit(node, analysis.possibleFacts(graph.methodAt(node)), action);
  }
}
