package dev.validpath.internal.core.solver.tabulation;

import dev.validpath.internal.core.dataflow.EdgeFunction;
import dev.validpath.internal.core.dataflow.IdeProblem;
import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.core.solver.tabulation.TabulationObserver.PathEdge;
import dev.validpath.internal.core.solver.tabulation.TabulationObserver.Summary;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.Shares;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A tabulation that tells an observer of each step, with its worklist first in, first out. A dense
 * one is the papers' algorithm. A sparse one finds the same summaries, by far fewer path edges.
 */
public final class ObservedTabulation<Label> extends IdeTabulation<Label> {
  private static final EdgeAlgebra<Unlabelled> REACHABILITY =
      new EdgeAlgebra<>() {
        @Override
        public Unlabelled identity() {
          return Unlabelled.EDGE;
        }

        @Override
        public Unlabelled compose(Unlabelled first, Unlabelled second) {
          return first;
        }

        @Override
        public @Nullable Unlabelled grow(@Nullable Unlabelled known, Unlabelled more) {
          return known == null ? more : null;
        }
      };

  private final SparseSupergraph<Label, ?> graph;
  private final EdgeAlgebra<Label> algebra;
  private final TabulationObserver<Label> observer;
  private final Map<Summary, Label> summaries = new HashMap<>();

  private ObservedTabulation(
      SparseSupergraph<Label, ?> graph,
      EdgeAlgebra<Label> algebra,
      TabulationObserver<Label> observer,
      Deadline deadline) {
    super(graph, algebra, Shares.one(), deadline);
    this.graph = graph;
    this.algebra = algebra;
    this.observer = observer;
    newestFirst = false;
  }

  public static void run(
      Supergraph graph,
      IfdsProblem problem,
      boolean dense,
      TabulationObserver<Unlabelled> observer,
      Deadline deadline) {
    new ObservedTabulation<>(
            new IfdsSolver.Sparse(graph, problem), REACHABILITY, observer, deadline)
        .solve(dense);
  }

  public static <Value> void run(
      Supergraph graph,
      IdeProblem<Value> problem,
      boolean dense,
      TabulationObserver<EdgeFunction<Value>> observer,
      Deadline deadline) {
    new ObservedTabulation<>(
            new IdeSolver.Sparse<>(graph, problem),
            new IdeSolver.Algebra<>(problem.identity()),
            observer,
            deadline)
        .solve(dense);
  }

  private void solve(boolean dense) {
    graph.dense = dense;
    graph.enter(this);
    run();
  }

  private PathEdge pathEdge(int jump) {
    int vertex = jumps.get(jump, VERTEX);
    return new PathEdge(
        contexts.get(jumps.get(jump, CONTEXT), ENTRY_FACT),
        vertices.get(vertex, Vertices.NODE),
        vertices.get(vertex, Vertices.FACT));
  }

  @Override
  void taken(int jump) {
    observer.taken(pathEdge(jump));
  }

  @Override
  int record(int context, int vertex, Label function) {
    int jump = super.record(context, vertex, function);
    if (jump != NONE) {
      observer.reached(pathEdge(jump), jumpFunction(jump));
    }
    return jump;
  }

  @Override
  void summarized(int caller, int target, Label function) {
    Summary summary =
        new Summary(
            vertices.get(caller, Vertices.NODE),
            vertices.get(caller, Vertices.FACT),
            vertices.get(target, Vertices.NODE),
            vertices.get(target, Vertices.FACT));
    Label grown = algebra.grow(summaries.get(summary), function);
    if (grown != null) {
      summaries.put(summary, grown);
      observer.summarized(summary, grown);
    }
  }
}
