package dev.validpath.internal.core.solver.tabulation;

import com.google.common.collect.Iterables;
import dev.validpath.internal.core.dataflow.Effort;
import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.dataflow.IfdsSolution;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.Shares;
import dev.validpath.internal.support.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/** Solves an IFDS problem by sparse tabulation. */
public final class IfdsSolver implements IfdsSolution {
  private final Sparse exploration;
  private final Shares<Tabulation<Unlabelled>> shares;
  private final List<IfdsTabulation> tables = new ArrayList<>();

  IfdsSolver(
      Supergraph graph,
      IfdsProblem problem,
      int threads,
      Deadline deadline,
      IfdsTabulation.Listener listener) {
    shares = new Shares<>(threads, graph.procedureCount());
    List<Sparse> explorations =
        Stream.generate(() -> new Sparse(graph, problem)).limit(shares.count()).toList();
    explorations.forEach(each -> tables.add(new IfdsTabulation(each, shares, deadline, listener)));
    exploration = explorations.get(0);
    Workers.together(shares.count(), share -> explorations.get(share).enter(tables.get(share)));
    shares.run(Tabulation::takeTurn);
  }

  public static IfdsSolution solve(Supergraph graph, IfdsProblem problem, Deadline deadline) {
    return new IfdsSolver(
        graph, problem, problem.threads(), deadline, IfdsTabulation.Listener.NONE);
  }

  /** The table of a solver that has one thread. */
  IfdsTabulation onlyTable() {
    return Iterables.getOnlyElement(tables);
  }

  private Vertices verticesAt(int node) {
    return tables.get(shares.ownerOf(exploration.procedureOf(node))).vertices;
  }

  /** The vertex at the node, or the one from which the fact jumps over it. */
  int vertexFor(int node, int fact) {
    Vertices vertices = verticesAt(node);
    for (int at = node;
        at >= 0;
        at =
            at == node && exploration.stopsAt(node, fact) ? -1 : exploration.jumpedFrom(at, fact)) {
      int vertex = vertices.find(at, fact);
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
    return Tabulation.effortOf(tables);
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
