package dev.validpath.internal.check.nullness;

import static java.util.Objects.requireNonNull;

import dev.validpath.check.Confidence;
import dev.validpath.internal.check.paths.Explorer;
import dev.validpath.internal.check.rule.CompilerMade;
import dev.validpath.internal.check.rule.RuleContext;
import dev.validpath.internal.check.rule.TestCode;
import dev.validpath.internal.check.triggers.Triggers;
import dev.validpath.internal.core.analysis.EveryKnownNull;
import dev.validpath.internal.core.analysis.NullKind;
import dev.validpath.internal.core.analysis.NullSources;
import dev.validpath.internal.core.analysis.NullableElements;
import dev.validpath.internal.core.analysis.NullnessProblem;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.library.Annotations;
import dev.validpath.internal.core.places.Tracking;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.summaries.FixedValues;
import dev.validpath.internal.core.summaries.NeverNull;
import dev.validpath.internal.support.Deadline;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The origins of null that {@code check} follows.
 *
 * @param lost where a null may be once its value has been lost track of; null to leave those out
 */
record NullEvidence(
    Confidence lowest,
    NullableFields fields,
    Beliefs beliefs,
    TestCode tests,
    NeverNull neverNull,
    Triggers triggers,
    @Nullable NullSources lost)
    implements NullSources {
  /**
   * In an open world nearly every field has been lost track of, and following that would blame
   * nearly every use of one.
   */
  static NullEvidence of(Explorer explorer, RuleContext context) {
    Program program = explorer.program();
    Confidence lowest = context.lowest();
    Deadline deadline = context.deadline();
    Beliefs beliefs = new Beliefs(program, context.threads(), deadline);
    NullableFields fields = new NullableFields(program, beliefs);
    FixedValues fixed = explorer.fixedValues();
    NeverNull neverNull = new NeverNull(program, field -> FixedValues.isObject(fixed.of(field)));
    return new NullEvidence(
        lowest,
        fields,
        beliefs,
        new TestCode(program),
        neverNull,
        new Triggers(
            context,
            call ->
                !beliefs.of(beliefs.subjects().assignedBy(call)).tests().isEmpty()
                    && !neverNull.isObject(
                        new Code.Source(
                            call, requireNonNull(call.statement().target()).variable()))),
        lowest == Confidence.LOW && !program.world().open()
            ? new EveryKnownNull(program, deadline)
            : null);
  }

  @Override
  public boolean mayHoldNull(Field field) {
    return lost != null && lost.mayHoldNull(field);
  }

  @Override
  public boolean arraysMayHoldNull() {
    return lost != null && lost.arraysMayHoldNull();
  }

  @Override
  public boolean mayBePassedNull(Procedure callee, int parameter) {
    return lost != null && lost.mayBePassedNull(callee, parameter);
  }

  @Override
  public boolean mayReturnNull(Node call) {
    return lost != null && lost.mayReturnNull(call);
  }

  @Override
  public boolean wants(NullKind kind) {
    return lowest == Confidence.LOW || kind != NullKind.DOUBTFUL;
  }

  /** A confident path is short, so fields are followed less far than for {@code facts}. */
  Tracking tracking() {
    Map<Field, Boolean> known = new ConcurrentHashMap<>();
    return new Tracking(
        EnumSet.of(ValueKind.REFERENCE),
        field ->
            known.computeIfAbsent(
                field,
                unused ->
                    !fields.isAlwaysAnObject(field)
                        || !beliefs.of(Subject.of(field)).tests().isEmpty()),
        NullnessProblem.FEW_TARGETS,
        4);
  }

  @Override
  public @Nullable NullKind nullAtEntry(Procedure entry, Field field) {
    Optional<NullableFields.Cause> reason =
        entry.isJvmStart() || entry.isConstructor() ? Optional.empty() : fields.cause(field);
    if (reason.isEmpty()) {
      return null;
    }
    if (Annotations.isNullable(field)) {
      return NullKind.FIELD_STATE;
    }
    // If most methods use the field untested, callers are probably meant to call init() first.

    Usage usage = beliefs.of(Subject.of(field));
    int allowed = reason.get().forGood() ? Math.max(1, usage.tests().size()) : usage.tests().size();
    boolean expected = !usage.tests().isEmpty() || reason.get().forGood();
    if (expected
        && usage.trusting().size() <= allowed
        && fields.outsidersCanFindNull(entry, field)) {
      return NullKind.FIELD_STATE;
    }
    return expected ? NullKind.DOUBTFUL : null;
  }

  @Override
  public boolean blamesUnset(Field field) {
    return !fields.isSetByFramework(field) && !Annotations.isInjected(field);
  }

  @Override
  public boolean heedsTest(Node test) {
    LocalUse tested =
        test.statement() instanceof Statement.Branch branch ? branch.nullTested() : null;
    return !CompilerMade.isNullTest(test)
        && (tested == null
            || !test.procedure().code().sourcesOf(test, tested).stream()
                .allMatch(neverNull::isObject));
  }

  @Override
  public boolean follows(Node call, Procedure callee) {
    return !tests.passesOnPurpose(call, callee);
  }

  @Override
  public boolean heedsDeclarations() {
    return true;
  }

  @Override
  public @Nullable NullKind nullFrom(Node node) {
    return triggers.arisesAt(node)
        ? NullKind.TRIGGERED
        : NullableElements.areTakenAt(node)
            ? NullKind.OFTEN_RETURNED
            : NullSources.super.nullFrom(node);
  }

  @Override
  public boolean isTriggered(Procedure entry, int parameter) {
    return triggers.isOptional(entry, parameter);
  }
}
