package dev.validpath.internal.check.nullness;

import static java.util.Objects.requireNonNull;

import dev.validpath.check.Confidence;
import dev.validpath.internal.analysis.nullness.NullKind;
import dev.validpath.internal.check.conditions.Condition;
import dev.validpath.internal.check.rule.CompilerMade;
import dev.validpath.internal.check.witness.PathFeatures;
import dev.validpath.internal.check.witness.Step;
import dev.validpath.internal.check.witness.Witness;
import dev.validpath.internal.ir.Field;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.program.SourceLocation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Weighs the evidence for a null dereference. {@code docs/precision.md} gives the reasons. */
record NullConfidence(Beliefs beliefs) {
  /** A result that this many callers use untested for each one that tests it is rarely null. */
  private static final int MANY_CALLERS = 5;

  /** A confidence, and what in other code supports it. */
  record Verdict(Confidence confidence, List<String> reasons) {
    static final Verdict LOW = new Verdict(Confidence.LOW, List.of());
    static final Verdict MEDIUM = new Verdict(Confidence.MEDIUM, List.of());
    static final Verdict HIGH = new Verdict(Confidence.HIGH, List.of());
  }

  /**
   * Takes a path that is short and feasible, the field in which its null first appears, and whether
   * it leaves nothing to chance.
   */
  Verdict weigh(NullKind kind, Witness witness, @Nullable Field born, boolean certain) {
    PathFeatures path = new PathFeatures(witness);
    Node origin = witness.origin().node();
    if (path.isGuardedByState()
        || path.isUnlikely()
        || CompilerMade.resumesCoroutine(origin.procedure())) {
      return Verdict.LOW;
    }
    if (kind == NullKind.FIELD_STATE) {
      List<Node> tests = beliefs.ofField(requireNonNull(born)).tests();
      return path.calls() > 2
              || path.comesBackByState()
              || path.checksState(requireNonNull(born).descriptor().startsWith("["))
          ? Verdict.LOW
          : supportedBy(tests, "other code tests this field");
    }
    Step back = path.lastReturn();
    Procedure declared =
        kind == NullKind.OFTEN_RETURNED && origin.site().model().traits().isEmpty()
            ? origin.site().targets().stream().findFirst().orElse(null)
            : null;
    Procedure source = back != null ? back.node().procedure() : declared;
    if (source == null) {
      return kind == NullKind.RETURNED
          ? Verdict.LOW
          : kind != NullKind.OFTEN_RETURNED && certain && !isMerelyDeclared(witness)
              ? Verdict.HIGH
              : Verdict.MEDIUM;
    }
    Beliefs.Usage usage = beliefs.ofResult(source);
    // `@Nullable trim(@Nullable s)` gives null only for null, and nothing shows that s is null.

    boolean needsOutsideNull =
        back == null && witness.needs().stream().anyMatch(Condition::needsUnexplainedNull);
    boolean chosenByCaller =
        !needsOutsideNull
            && kind != NullKind.RETURNED
            && !path.comesBackByState()
            && !(kind == NullKind.TESTED && witness.origin().scope().call() != null);
    if (back != null && chosenByCaller && path.isCertain() && kind == NullKind.EXPLICIT) {
      return certain ? Verdict.HIGH : Verdict.MEDIUM;
    }
    // `find(key)` can fail for any caller, so tests need only equal untested uses. For
    // `return closed ? null : data` the callers may know the state, so it takes twice as many.

    int majority =
        kind == NullKind.EXPLICIT && !chosenByCaller && !path.failsLookup()
            ? 2 * usage.trusting()
            : usage.trusting();
    if (usage.tests().size() >= Math.max(1, majority)
        && !path.failsRangeCheck()
        && !path.isGuardedByStateAnywhere()
        && !path.hasUncertainDispatch(1)
        && !needsOutsideNull) {
      return supportedBy(
          usage.tests(), "another caller tests the result of " + source.displayName());
    }
    boolean trusted = usage.trusting() >= MANY_CALLERS * (1 + usage.tests().size());
    return chosenByCaller && !trusted && !(declared != null && path.isGuardedByStateAnywhere())
        ? Verdict.MEDIUM
        : Verdict.LOW;
  }

  private static boolean isMerelyDeclared(Witness witness) {
    return witness.origin().kind() == Step.Kind.ENTER
        && !witness.origin().node().procedure().isJvmStart();
  }

  private static Verdict supportedBy(List<Node> tests, String note) {
    return tests.isEmpty()
        ? Verdict.MEDIUM
        : new Verdict(Confidence.MEDIUM, List.of(note + ", at " + SourceLocation.of(tests.get(0))));
  }
}
