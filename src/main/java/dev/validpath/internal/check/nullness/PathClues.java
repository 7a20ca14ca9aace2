package dev.validpath.internal.check.nullness;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.check.paths.PathFeatures;
import dev.validpath.internal.check.paths.Premise;
import dev.validpath.internal.check.paths.Step;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import java.util.List;
import java.util.stream.Stream;

/** The reasons that look at the path from the origin to the use. */
final class PathClues {
  /**
   * So many methods that rely on a value know something that we do not, such as that a column is
   * required.
   */
  private static final int MIN_TRUSTING = 4;

  private PathClues() {}

  /** Whether the code or a model shows a null, and does not merely allow for one. */
  static boolean hasEvidentOrigin(Candidate use) {
    return switch (use.route()) {
      case EXPLICIT, TESTED, OFTEN_RETURNED, DECLARED -> true;
      case RETURNED, FIELD_STATE, BELIEVED -> false;
    };
  }

  static boolean isPlain(Candidate use) {
    return hasEvidentOrigin(use)
        && use.onPath(path -> path.assumesOnlyArguments() && !path.failsRangeCheck());
  }

  /**
   * A parameter that is nullable because a library's interface says so is not the program's own
   * word.
   */
  static boolean isPlainInOwnCode(Candidate use) {
    return use.atOrigin(
            origin ->
                !origin.node().procedure().isOnClassPath()
                    && !(origin.kind() == Step.Kind.ENTER
                        && use.route() == Route.DECLARED
                        && !use.is(Subject.Kind.FIELD)
                        && Demotions.overrides(origin.node().procedure())))
        && ((isPlain(use)
                && use.trusting() < MIN_TRUSTING
                && !use.onPath(PathFeatures::takesHandler))
            || (use.route() == Route.TESTED
                && Manifest.isOnNullSideAlone(requireNonNull(use.witness()))));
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

  static boolean arisesInOtherClass(Candidate use) {
    return use.atOrigin(
        origin -> origin.node().procedure().owner() != use.node().procedure().owner());
  }

  /** As in {@code if (open) stream.read()}, or {@code if (closed) return null;} in a callee. */
  static boolean dependsOnFlag(Candidate use) {
    PathFeatures path = use.path();
    List<Node> tests =
        path == null
            ? List.of()
            : Stream.concat(path.laterDecisions(), Stream.ofNullable(path.decisionInCallee()))
                .filter(PathClues::testsFlag)
                .toList();
    // If the path itself has settled such a test, it has shown what the flag tells.
    return !tests.isEmpty()
        && tests.stream()
            .allMatch(test -> requireNonNull(use.witness()).premiseAt(test) != Premise.NONE);
  }

  /** Whether a branch asks if a field has some number, truth value or enum constant. */
  private static boolean testsFlag(Node decision) {
    if (!(decision.statement() instanceof Statement.Branch branch)
        || branch.nullTested() != null
        || (branch.comparison() != Comparison.EQUAL
            && branch.comparison() != Comparison.NOT_EQUAL)) {
      return false;
    }
    List<Code.Source> sources = decision.procedure().code().sourcesOf(decision, branch.left());
    return sources.size() == 1
        && sources.get(0).value() instanceof Expression.FieldRead read
        && !(read.field().isStatic() && read.field().isFinal());
  }
}
