package dev.validpath.internal.solver.tabulation;

import dev.validpath.internal.dataflow.Effort;
import dev.validpath.internal.dataflow.IfdsProblem;
import dev.validpath.internal.dataflow.IfdsSolution;
import dev.validpath.internal.dataflow.Supergraph;
import dev.validpath.internal.work.Deadline;
import java.util.function.IntConsumer;

/** Solves an IFDS problem by sparse tabulation. */
public final class IfdsSolver {
  private IfdsSolver() {}

  public static IfdsSolution solve(Supergraph graph, IfdsProblem problem, Deadline deadline) {
    Sparse exploration = new Sparse(graph, problem);
    IfdsTabulation tabulation = new IfdsTabulation(exploration, deadline);
    exploration.enter(tabulation.outside());
    tabulation.run();
    return new IfdsSolution() {
      @Override
      public boolean holds(int node, int fact) {
        for (int at = node;
            at >= 0;
            at =
                at == node && exploration.stopsAt(node, fact)
                    ? -1
                    : exploration.jumpedFrom(at, fact)) {
          if (tabulation.vertices.find(at, fact) != Rows.NONE) {
            return true;
          }
        }
        return false;
      }

      @Override
      public boolean isThreadSafe() {
        return true;
      }

      @Override
      public Effort effort() {
        return tabulation.effort();
      }

      @Override
      public void forEachTouched(int node, IntConsumer action) {
        tabulation.vertices.forEachFact(node, action);
      }
    };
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
