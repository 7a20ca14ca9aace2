package dev.validpath.internal.core.solver.tabulation;

import dev.validpath.internal.core.dataflow.EdgeFunction;
import dev.validpath.internal.core.dataflow.EdgeSink;
import dev.validpath.internal.core.dataflow.Effort;
import dev.validpath.internal.core.dataflow.IdeProblem;
import dev.validpath.internal.core.dataflow.IdeSolution;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.Shares;
import dev.validpath.internal.support.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Solves an IDE problem by sparse tabulation. */
public final class IdeSolver<Value> implements IdeSolution<Value> {
  private final Value bottom;
  private final Sparse<Value> exploration;
  private final List<IdeTabulation<EdgeFunction<Value>>> tables = new ArrayList<>();
  private final Shares<IdeValues<Value>> valueShares;
  private final List<IdeValues<Value>> values = new ArrayList<>();

  private IdeSolver(Supergraph graph, IdeProblem<Value> problem, Deadline deadline) {
    bottom = problem.lattice().bottom();
    Shares<Tabulation<EdgeFunction<Value>>> shares =
        new Shares<>(problem.threads(), graph.procedureCount());
    List<Sparse<Value>> explorations =
        Stream.generate(() -> new Sparse<>(graph, problem)).limit(shares.count()).toList();
    explorations.forEach(
        each ->
            tables.add(
                new IdeTabulation<>(each, new Algebra<>(problem.identity()), shares, deadline)));
    exploration = explorations.get(0);
    Workers.together(shares.count(), share -> explorations.get(share).enter(tables.get(share)));
    shares.run(Tabulation::takeTurn);

    valueShares = new Shares<>(shares.count(), graph.procedureCount());
    tables.forEach(table -> values.add(new IdeValues<>(table, problem.lattice(), valueShares)));
    Workers.together(shares.count(), share -> values.get(share).start(problem.valueOfZero()));
    valueShares.run(IdeValues::takeTurn);
    values.forEach(IdeValues::trim);
  }

  public static <Value> IdeSolution<Value> solve(
      Supergraph graph, IdeProblem<Value> problem, Deadline deadline) {
    return new IdeSolver<>(graph, problem, deadline);
  }

  @Override
  public Value valueAt(int node, int fact) {
    IdeValues<Value> own = values.get(valueShares.ownerOf(exploration.procedureOf(node)));
    Value value = bottom;
    for (int at = node;
        at >= 0;
        at =
            at == node && exploration.stopsAt(node, fact) ? -1 : exploration.jumpedFrom(at, fact)) {
      value = own.joinAt(at, fact, value);
    }
    return value;
  }

  @Override
  public Effort effort() {
    return Tabulation.effortOf(tables);
  }

  record Algebra<Value>(EdgeFunction<Value> identity) implements EdgeAlgebra<EdgeFunction<Value>> {
    @Override
    public EdgeFunction<Value> compose(EdgeFunction<Value> first, EdgeFunction<Value> second) {
      return second == identity ? first : first == identity ? second : first.andThen(second);
    }

    @Override
    public @Nullable EdgeFunction<Value> grow(
        @Nullable EdgeFunction<Value> known, EdgeFunction<Value> more) {
      EdgeFunction<Value> joined = known == null || known == more ? more : known.join(more);
      return joined.equals(known) ? null : joined;
    }
  }

  static final class Sparse<Value> extends SparseSupergraph<EdgeFunction<Value>, EdgeSink<Value>>
      implements EdgeSink<Value> {
    Sparse(Supergraph graph, IdeProblem<Value> problem) {
      super(graph, problem, problem.identity());
    }

    @Override
    EdgeSink<Value> receiver() {
      return this;
    }

    @Override
    public void accept(int fact, EdgeFunction<Value> function) {
      emit(fact, function);
    }
  }
}
