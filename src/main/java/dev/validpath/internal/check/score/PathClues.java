package dev.validpath.internal.check.score;

import com.google.common.collect.Lists;
import dev.validpath.internal.check.witness.PathFeatures;
import dev.validpath.internal.check.witness.Step;
import dev.validpath.internal.check.witness.Witness;
import dev.validpath.internal.ir.Statement;

/** The reasons that look at the path from the origin to the use. */
final class PathClues {
  private PathClues() {}

  /** Whether the code or a model shows a null, and does not merely allow for one. */
  static boolean hasEvidentOrigin(Candidate use) {
    return switch (use.route()) {
      case EXPLICIT, TESTED, OFTEN_RETURNED, DECLARED -> true;
      case RETURNED, FIELD_STATE, BELIEVED -> false;
    };
  }

  static boolean isCertain(Candidate use) {
    return hasEvidentOrigin(use) && use.onPath(PathFeatures::isCertain);
  }

  static boolean isPlain(Candidate use) {
    return hasEvidentOrigin(use)
        && use.onPath(path -> path.assumesOnlyArguments() && !path.failsRangeCheck());
  }

  /** A helper that few call may hand the null on once, as a service does for its repository. */
  static boolean isLong(Candidate use) {
    return use.onPath(
            path ->
                path.crossings()
                    >= (use.trusting() == 0 && use.callersOfOrigin() <= 2 && hasEvidentOrigin(use)
                        ? 3
                        : 2))
        && !isPlain(use);
  }

  static boolean isUnlikely(Candidate use) {
    return use.toldUnknownCode() || use.onPath(PathFeatures::isUnlikely);
  }

  static boolean checksState(Candidate use) {
    return use.route() == Route.FIELD_STATE
        && use.onPath(
            path ->
                path.checksState(
                    use.ofField((fields, field) -> field.descriptor().startsWith("["))));
  }

  /** As in {@code if (text == null) return null;}. */
  static boolean followsAnotherNull(Candidate use) {
    Witness witness = use.witness();
    if (witness == null || use.route() != Route.EXPLICIT || isPlain(use)) {
      return false;
    }
    int origin = witness.steps().size() - witness.fromOrigin().size();
    return Lists.reverse(witness.steps().subList(Math.max(0, origin - 4), origin)).stream()
        .filter(Step::decides)
        .limit(1)
        .anyMatch(
            step ->
                step.node().statement() instanceof Statement.Branch branch
                    && branch.nullTested() != null);
  }
}
