package dev.validpath.internal.authoring.jimple;

import dev.validpath.analysis.IdeAnalysis;
import dev.validpath.analysis.ValueFunction;
import dev.validpath.internal.core.dataflow.EdgeFunction;
import dev.validpath.internal.core.dataflow.EdgeSink;
import dev.validpath.internal.core.dataflow.FactsByNode;
import dev.validpath.internal.core.dataflow.IdeProblem;
import dev.validpath.internal.core.dataflow.Lattice;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Map;
import java.util.function.IntConsumer;

/** A user's IDE analysis, over numbered statements and facts. */
final class UserIde<Fact, Value> implements IdeProblem<Value> {
  final FactsByNode<Fact> facts;
  private final DirectedStatements graph;
  private final IdeAnalysis<Fact, Value> analysis;
  private final Lattice<Value> lattice;
  private final Int2ObjectOpenHashMap<IntSet> seen = new Int2ObjectOpenHashMap<>();

  private record Wrapped<Value>(ValueFunction<Value> given) implements EdgeFunction<Value> {
    @Override
    public Value apply(Value value) {
      return given.apply(value);
    }

    @Override
    public EdgeFunction<Value> andThen(EdgeFunction<Value> next) {
      return new Wrapped<>(given.andThen(((Wrapped<Value>) next).given));
    }

    @Override
    public EdgeFunction<Value> join(EdgeFunction<Value> other) {
      return new Wrapped<>(given.join(((Wrapped<Value>) other).given));
    }

    @Override
    public String toString() {
      return given.toString();
    }
  }

  UserIde(DirectedStatements graph, IdeAnalysis<Fact, Value> analysis) {
    this.graph = graph;
    this.analysis = analysis;
    lattice = new UserLattice<>(analysis);
    facts = new FactsByNode<>(analysis.zero());
  }

  IntSet factsSeenIn(int procedure) {
    return seen.computeIfAbsent(procedure, unused -> new IntLinkedOpenHashSet());
  }

  private int number(int node, Fact fact) {
    int number = facts.add(node, fact);
    factsSeenIn(graph.procedureOf(node)).add(number);
    return number;
  }

  private void emit(int node, Map<Fact, ValueFunction<Value>> yielded, EdgeSink<Value> out) {
    yielded.forEach(
        (fact, function) -> {
          int number = number(node, fact);
          if (number != ZERO) {
            out.accept(number, new Wrapped<>(function));
          }
        });
  }

  @Override
  public Lattice<Value> lattice() {
    return lattice;
  }

  @Override
  public Value valueOfZero() {
    return analysis.unknown();
  }

  @Override
  public EdgeFunction<Value> identity() {
    return new Wrapped<>(analysis.identity());
  }

  @Override
  public void enter(int procedure, EdgeSink<Value> out) {
    emit(graph.start(procedure), analysis.enter(graph.method(procedure)), out);
  }

  @Override
  public void normal(int node, int successor, int fact, EdgeSink<Value> out) {
    Fact given = facts.at(node, fact);
    DirectedStatements.Edge edge = graph.edge(node, successor);
    emit(
        successor,
        edge != null
            ? analysis.normal(edge.statement(), edge.successor(), given)
            : graph.isIntoDeadEnd(node, successor) ? Map.of() : Map.of(given, analysis.identity()),
        out);
  }

  @Override
  public void call(int call, int callee, int fact, EdgeSink<Value> out) {
    emit(
        graph.start(callee),
        analysis.call(graph.call(call), graph.method(callee), facts.at(call, fact)),
        out);
  }

  @Override
  public void returned(int call, int exit, int site, int fact, EdgeSink<Value> out) {
    emit(
        site,
        analysis.returned(
            graph.call(call), graph.exit(exit), graph.site(call, site), facts.at(exit, fact)),
        out);
  }

  @Override
  public void forEachPossibleFact(int node, IntConsumer action) {
    analysis.possibleFacts(graph.methodAt(node)).stream()
        .mapToInt(fact -> number(node, fact))
        .filter(fact -> fact != ZERO)
        .forEach(action);
  }
}
