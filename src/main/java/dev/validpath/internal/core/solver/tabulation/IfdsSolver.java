package dev.validpath.internal.core.solver.tabulation;

import dev.validpath.internal.core.dataflow.Effort;
import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.dataflow.IfdsSolution;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.Shares;
import dev.validpath.internal.support.Workers;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Solves an IFDS problem by sparse tabulation. */
public final class IfdsSolver implements IfdsSolution {
  private final Sparse exploration;
  private final int[] ownerOfProcedure;

  /** Those of each share. A query needs no edges, so the tables are not kept. */
  private final List<Vertices> vertices;

  private final Effort effort;

  private IfdsSolver(Sparse exploration, int procedures, List<IfdsTabulation> tables) {
    this.exploration = exploration;
    ownerOfProcedure =
        IntStream.range(0, procedures).map(tables.get(0).share.all()::ownerOf).toArray();
    vertices = tables.stream().map(table -> table.vertices).toList();
    effort = Tabulation.effortOf(tables);
  }

  public static IfdsSolution solve(Supergraph graph, IfdsProblem problem, Deadline deadline) {
    return of(
        graph,
        problem,
        tabulate(graph, problem, problem.threads(), deadline, IfdsTabulation.Listener.NONE));
  }

  static IfdsSolver of(Supergraph graph, IfdsProblem problem, List<IfdsTabulation> tables) {
    return new IfdsSolver(new Sparse(graph, problem), graph.procedureCount(), tables);
  }

  /** Gives a table for each share of the procedures. */
  static List<IfdsTabulation> tabulate(
      Supergraph graph,
      IfdsProblem problem,
      int threads,
      Deadline deadline,
      IfdsTabulation.Listener listener) {
    Shares<Tabulation<Unlabelled>> shares = new Shares<>(threads, graph.procedureCount());
    List<Sparse> explorations =
        Stream.generate(() -> new Sparse(graph, problem)).limit(shares.count()).toList();
    List<IfdsTabulation> tables =
        explorations.stream()
            .map(each -> new IfdsTabulation(each, shares, deadline, listener))
            .toList();
    Workers.together(shares.count(), share -> explorations.get(share).enter(tables.get(share)));
    shares.run(Tabulation::takeTurn);
    return tables;
  }

  private Vertices verticesAt(int node) {
    return vertices.get(ownerOfProcedure[exploration.procedureOf(node)]);
  }

  /** The vertex at the node, or the one from which the fact jumps over it. */
  int vertexFor(int node, int fact) {
    Vertices own = verticesAt(node);
    for (int at = node;
        at >= 0;
        at =
            at == node && exploration.stopsAt(node, fact) ? -1 : exploration.jumpedFrom(at, fact)) {
      int vertex = own.find(at, fact);
      if (vertex != Rows.NONE) {
        return vertex;
      }
    }
    return Rows.NONE;
  }

  @Override
  public boolean holds(int node, int fact) {
    return vertexFor(node, fact) != Rows.NONE;
  }

  @Override
  public boolean isThreadSafe() {
    return true;
  }

  @Override
  public Effort effort() {
    return effort;
  }

  @Override
  public void forEachTouched(int node, IntConsumer action) {
    verticesAt(node).forEachFact(node, action);
  }

  static final class Sparse extends SparseSupergraph<Unlabelled, IntConsumer>
      implements IntConsumer {
    Sparse(Supergraph graph, IfdsProblem problem) {
      super(graph, problem, Unlabelled.EDGE);
    }

    @Override
    IntConsumer receiver() {
      return this;
    }

    @Override
    public void accept(int fact) {
      emit(fact, Unlabelled.EDGE);
    }
  }
}
