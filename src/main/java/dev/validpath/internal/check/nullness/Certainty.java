package dev.validpath.internal.check.nullness;

import dev.validpath.internal.check.paths.PathFeatures;
import dev.validpath.internal.check.paths.Step;
import dev.validpath.internal.check.paths.Witness;
import dev.validpath.internal.core.analysis.NullnessProblem;
import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.places.AccessPath;
import dev.validpath.internal.core.places.AccessPaths;
import dev.validpath.internal.core.places.Moves;

/** Whether a path leaves nothing to chance, which is what a high finding claims. */
record Certainty(NullnessProblem problem) {
  boolean of(Witness witness) {
    PathFeatures path = new PathFeatures(witness);
    // In a closed world nobody else can make the calls that lead to the origin.
    return path.isCertain()
        && (problem.places().program().world().open() || EarlierFailures.noneOn(witness))
        && witness.fromOrigin().stream().noneMatch(this::mayLoseTheNull);
  }

  /** Whether unknown code may overwrite the null on this step, or throw because it is handed it. */
  private boolean mayLoseTheNull(Step step) {
    Step next = step.next();
    if (next == null || step.fact() == FlowFunctions.ZERO || step.kind() == Step.Kind.RETURN) {
      return false;
    }
    Node node = step.node();
    AccessPath place = problem.placeOf(next.node().id(), next.fact());
    if (step.kind() == Step.Kind.CALL && !node.site().targets().contains(next.node().procedure())) {
      return true;
    }
    if (step.kind() == Step.Kind.NORMAL
        && node.site().targets().size() > 1
        && problem.places().program().modSets().ofTargets(node).byKnownCode(place.path())) {
      return true;
    }
    Moves moves =
        step.kind() == Step.Kind.CALL
            ? problem.places().into(node.id(), next.node().procedure().id())
            : problem.places().along(node.id(), next.node().id());
    return moves.all().stream()
            .anyMatch(
                move ->
                    move.target() == place
                        && move.source() != problem.placeOf(node.id(), step.fact()))
        || (step.kind() == Step.Kind.NORMAL
            && UnseenChecks.isUnknown(node)
            && AccessPaths.isOperand(node, place));
  }
}
