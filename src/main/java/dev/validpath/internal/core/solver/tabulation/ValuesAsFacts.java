package dev.validpath.internal.core.solver.tabulation;

import dev.validpath.internal.core.dataflow.EdgeFunction;
import dev.validpath.internal.core.dataflow.EdgeSink;
import dev.validpath.internal.core.dataflow.IdeProblem;
import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.dataflow.Numbering;
import dev.validpath.internal.core.dataflow.Supergraph;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * An IDE problem as one of IFDS, whose facts are pairs of a fact and a value, so that a path can be
 * found for one value. A fact with the value of zero keeps its number.
 */
public final class ValuesAsFacts<Value> implements IfdsProblem {
  private static final int FIRST_PAIR = 1 << 30;

  /** A fact's further values in one procedure are joined, so that there are finitely many. */
  private static final int MAX_VALUES = 16;

  private record Pair<Value>(int fact, Value value) {}

  private final Supergraph graph;
  private final IdeProblem<Value> problem;
  private final Value plain;
  private final Numbering<Pair<Value>> pairs = new Numbering<>();
  private final Long2ObjectOpenHashMap<Set<Value>> values = new Long2ObjectOpenHashMap<>();

  private final BiPredicate<Value, Value> joinable;

  public ValuesAsFacts(Supergraph graph, IdeProblem<Value> problem) {
    this(graph, problem, (one, other) -> true);
  }

  /** Takes the values that count together towards the limit, and may be joined past it. */
  public ValuesAsFacts(
      Supergraph graph, IdeProblem<Value> problem, BiPredicate<Value, Value> joinable) {
    this.joinable = joinable;
    this.graph = graph;
    this.problem = problem;
    plain = problem.valueOfZero();
  }

  public int factOf(int pair) {
    return pair < FIRST_PAIR ? pair : pairs.get(pair - FIRST_PAIR).fact();
  }

  public Value valueOf(int pair) {
    return pair < FIRST_PAIR ? plain : pairs.get(pair - FIRST_PAIR).value();
  }

  /** The number of a fact with a value, or with one above it. */
  public int pair(int node, int fact, Value value) {
    if (value.equals(plain)) {
      return fact;
    }
    Set<Value> known =
        values.computeIfAbsent(
            Tabulation.key(graph.procedureOf(node), fact), unused -> new LinkedHashSet<>());
    List<Value> alike =
        known.size() < MAX_VALUES || known.contains(value)
            ? List.of()
            : known.stream().filter(other -> joinable.test(other, value)).toList();
    Value kept =
        alike.size() < MAX_VALUES
            ? value
            : problem.lattice().widen(alike.get(alike.size() - 1), value);
    known.add(kept);
    return kept.equals(plain) ? fact : FIRST_PAIR + pairs.add(new Pair<>(fact, kept));
  }

  /** The pairs that a fact may have in the node's procedure. */
  public IntStream pairsOf(int node, int fact) {
    return IntStream.concat(
        IntStream.of(fact),
        List.copyOf(values.getOrDefault(Tabulation.key(graph.procedureOf(node), fact), Set.of()))
            .stream()
            .mapToInt(value -> pair(node, fact, value)));
  }

  private EdgeSink<Value> towards(int node, int pair, IntConsumer out) {
    Value value = valueOf(pair);
    // No lambda: until the optimizing compiler has run, one that captures is slow to make.
    return new EdgeSink<>() {
      @Override
      public void accept(int fact, EdgeFunction<Value> function) {
        Value result = function.apply(value);
        if (result == plain || !result.equals(problem.lattice().bottom())) {
          out.accept(result == plain ? fact : pair(node, fact, result));
        }
      }
    };
  }

  @Override
  public void enter(int procedure, IntConsumer out) {
    problem.enter(procedure, towards(graph.start(procedure), ZERO, out));
  }

  @Override
  public void normal(int node, int successor, int pair, IntConsumer out) {
    problem.normal(node, successor, factOf(pair), towards(successor, pair, out));
  }

  @Override
  public void call(int call, int callee, int pair, IntConsumer out) {
    problem.call(call, callee, factOf(pair), towards(graph.start(callee), pair, out));
  }

  @Override
  public void returned(int call, int exit, int site, int pair, IntConsumer out) {
    problem.returned(call, exit, site, factOf(pair), towards(site, pair, out));
  }

  @Override
  public boolean touches(int node, int pair) {
    return problem.touches(node, factOf(pair));
  }

  @Override
  public boolean isLive(int node, int pair) {
    return problem.isLive(node, factOf(pair));
  }

  @Override
  public void forEachPossibleFact(int node, IntConsumer action) {
    problem.forEachPossibleFact(node, action);
  }
}
