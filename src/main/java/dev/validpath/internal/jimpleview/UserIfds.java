package dev.validpath.internal.jimpleview;

import dev.validpath.analysis.IfdsAnalysis;
import dev.validpath.internal.dataflow.IfdsProblem;
import dev.validpath.internal.dataflow.Numbering;
import java.util.Set;
import java.util.function.IntConsumer;

/** A user's IFDS analysis, over numbered statements and facts. */
final class UserIfds<Fact> implements IfdsProblem {
  final Numbering<Fact> facts = new Numbering<>();
  private final StatementSupergraph graph;
  private final IfdsAnalysis<Fact> analysis;

  UserIfds(StatementSupergraph graph, IfdsAnalysis<Fact> analysis) {
    this.graph = graph;
    this.analysis = analysis;
    facts.add(analysis.zero());
  }

  private void emit(Set<Fact> yielded, IntConsumer out) {
    yielded.stream().mapToInt(facts::add).filter(fact -> fact != ZERO).forEach(out);
  }

  @Override
  public void enter(int procedure, IntConsumer out) {
    emit(analysis.enter(graph.method(procedure)), out);
  }

  @Override
  public void normal(int node, int successor, int fact, IntConsumer out) {
    emit(
        graph.isStart(node)
            ? Set.of(facts.get(fact))
            : analysis.normal(graph.statement(node), graph.statement(successor), facts.get(fact)),
        out);
  }

  @Override
  public void call(int call, int callee, int fact, IntConsumer out) {
    emit(analysis.call(graph.statement(call), graph.method(callee), facts.get(fact)), out);
  }

  @Override
  public void returned(int call, int exit, int site, int fact, IntConsumer out) {
    emit(
        analysis.returned(
            graph.statement(call), graph.statement(exit), graph.statement(site), facts.get(fact)),
        out);
  }

  @Override
  public void forEachPossibleFact(int node, IntConsumer action) {
    emit(analysis.possibleFacts(graph.methodAt(node)), action);
  }
}
