package dev.validpath.internal.solver.tabulation;

import dev.validpath.internal.dataflow.EdgeFunction;
import dev.validpath.internal.dataflow.IdeProblem;
import dev.validpath.internal.dataflow.IfdsProblem;
import dev.validpath.internal.dataflow.Supergraph;
import dev.validpath.internal.work.Deadline;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The summary edges that tabulation finds, for showing them. */
public final class Summaries {
  /** An edge from a fact at a call to a fact at one of its return sites. */
  public record Summary(int call, int fact, int site, int target) {}

  private Summaries() {}

  public static Map<Summary, Unlabelled> of(
      Supergraph graph, IfdsProblem problem, Deadline deadline) {
    return find(
        new IfdsSolver.Sparse(graph, problem),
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
        },
        deadline);
  }

  public static <Value> Map<Summary, EdgeFunction<Value>> of(
      Supergraph graph, IdeProblem<Value> problem, Deadline deadline) {
    return find(
        new IdeSolver.Sparse<>(graph, problem),
        new IdeSolver.Algebra<>(problem.identity()),
        deadline);
  }

  private static <Label> Map<Summary, Label> find(
      SparseSupergraph<Label, ?> exploration, EdgeAlgebra<Label> algebra, Deadline deadline) {
    Map<Summary, Label> found = new LinkedHashMap<>();
    IdeTabulation<Label> table =
        new IdeTabulation<>(exploration, algebra, deadline) {
          @Override
          void summarized(int caller, int target, Label function) {
            Summary summary =
                new Summary(
                    vertices.get(caller, Vertices.NODE),
                    vertices.get(caller, Vertices.FACT),
                    vertices.get(target, Vertices.NODE),
                    vertices.get(target, Vertices.FACT));
            Label grown = algebra.grow(found.get(summary), function);
            if (grown != null) {
              found.put(summary, grown);
            }
          }
        };
    exploration.enter(table.outside());
    table.run();
    return found;
  }
}
