package dev.validpath.internal.core.analysis.values;

import com.google.common.base.Suppliers;
import dev.validpath.internal.core.dataflow.Environment;
import dev.validpath.internal.core.dataflow.MonotoneSolution;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.places.Tracking;
import dev.validpath.internal.core.program.PointsToSets;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.solver.monotone.MonotoneEngine;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.LimitExceeded;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Tells objects apart by a points-to analysis, which is run when it is first needed. */
public final class SeparateObjects implements Tracking.Apart {
  /** On a larger program it would cost more than the analysis that asks. */
  private static final int MAX_NODES = 20_000;

  private static final int MAX_CONTEXTS = 8;

  private final Supplier<Optional<MonotoneSolution<Environment<PointsTo.Sites>>>> solution;

  private final PointsToSets anywhere;

  public SeparateObjects(Program program, Deadline deadline) {
    anywhere = program.world().pointsTo();
    solution = Suppliers.memoize(() -> solve(program, deadline));
  }

  private static Optional<MonotoneSolution<Environment<PointsTo.Sites>>> solve(
      Program program, Deadline deadline) {
    try {
      return program.nodeCount() > MAX_NODES
          ? Optional.empty()
          : Optional.of(
              MonotoneEngine.functional(MAX_CONTEXTS)
                  .solve(
                      program,
                      new ValueProblem<>(program, new PointsTo(), Tracking.Apart.NEVER, deadline),
                      deadline));
    } catch (LimitExceeded e) {
      deadline.check();
      return Optional.empty();
    }
  }

  // A solver's threads ask, and the solution joins its contexts as it is read.
  @Override
  public synchronized boolean test(Node node, LocalVariable one, LocalVariable other) {
    if (!anywhere.mayAlias(one, other)) {
      return true;
    } else if (!one.isLiveAt(node) || !other.isLiveAt(node) || solution.get().isEmpty()) {
      return false;
    }
    Environment<PointsTo.Sites> state = solution.get().orElseThrow().stateAt(node.id());
    PointsTo.Sites unknown = new PointsTo.Sites(Set.of(), true);
    PointsTo.Sites first = state.get(one.index(), unknown);
    PointsTo.Sites second = state.get(other.index(), unknown);
    return !first.any()
        && !second.any()
        && first.names().stream()
            .noneMatch(site -> !site.equals(PointsTo.NULL) && second.names().contains(site));
  }
}
