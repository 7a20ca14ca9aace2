package dev.validpath.internal.solver.tabulation;

import dev.validpath.internal.dataflow.Effort;
import dev.validpath.internal.dataflow.IfdsProblem;
import dev.validpath.internal.dataflow.IfdsSolution;
import dev.validpath.internal.dataflow.Supergraph;
import dev.validpath.internal.work.Deadline;
import java.util.function.IntConsumer;

/** Solves an IFDS problem by sparse tabulation. */
public final class IfdsSolver implements IfdsSolution {
  private final Sparse exploration;
  final IfdsTabulation table;

  IfdsSolver(
      Supergraph graph, IfdsProblem problem, Deadline deadline, IfdsTabulation.Listener listener) {
    exploration = new Sparse(graph, problem);
    table = new IfdsTabulation(exploration, deadline, listener);
    exploration.enter(table.outside());
    table.run();
  }

  public static IfdsSolution solve(Supergraph graph, IfdsProblem problem, Deadline deadline) {
    return new IfdsSolver(graph, problem, deadline, IfdsTabulation.Listener.NONE);
  }

  /** The vertex at the node, or the one from which the fact jumps over it. */
  int vertexFor(int node, int fact) {
    for (int at = node;
        at >= 0;
        at =
            at == node && exploration.stopsAt(node, fact) ? -1 : exploration.jumpedFrom(at, fact)) {
      int vertex = table.vertices.find(at, fact);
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
    return table.effort();
  }

  @Override
  public void forEachTouched(int node, IntConsumer action) {
    table.vertices.forEachFact(node, action);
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
