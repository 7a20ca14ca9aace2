package dev.validpath.internal.check.nullness;

import static java.util.Objects.requireNonNull;

import dev.validpath.check.TraceStep;
import dev.validpath.internal.check.paths.Step;
import dev.validpath.internal.check.paths.TraceBuilder;
import dev.validpath.internal.check.paths.Witness;
import dev.validpath.internal.check.rule.Origin;
import dev.validpath.internal.core.analysis.NullKind;
import dev.validpath.internal.core.analysis.NullableElements;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.Annotations;
import dev.validpath.internal.core.location.Note;
import dev.validpath.internal.core.location.SourceLocation;
import dev.validpath.internal.core.places.AccessPath;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Tells where a null comes from, and how it travels. */
record NullTraceBuilder(
    TraceBuilder steps, Function<Field, Optional<NullableFields.Cause>> causes) {
  AccessPath placeOfOrigin(Witness witness) {
    return steps.placeAfter(witness.origin());
  }

  /** What findings are grouped by; null if the search ran out before it found the origin. */
  @Nullable Origin originOf(NullKind kind, Witness witness) {
    if (witness.steps().isEmpty()) {
      return null;
    }
    AccessPath place = placeOfOrigin(witness);
    Field field = place.field();
    LocalVariable root = place.root();
    Node node =
        reasonAtEntry(kind, witness)
            .map(NullableFields.Cause::where)
            .orElse(witness.origin().node());
    return new Origin(
        SourceLocation.of(node),
        field != null
            ? field.name()
            : root != null && root.name() != null ? root.name() : place.toString());
  }

  /** Why a field may be null as the path's entry is called, if the path starts with that. */
  private Optional<NullableFields.Cause> reasonAtEntry(NullKind kind, Witness witness) {
    Field field = placeOfOrigin(witness).field();
    return field != null && witness.origin().kind() == Step.Kind.ENTER && kind != NullKind.EXPLICIT
        ? causes.apply(field)
        : Optional.empty();
  }

  /** The notes from the origin up to the dereference. */
  List<TraceStep> tell(NullKind kind, Witness witness) {
    List<TraceStep> notes = new ArrayList<>();
    if (!witness.steps().isEmpty()) {
      reasonAtEntry(kind, witness)
          .ifPresent(reason -> notes.add(Note.at(reason.where(), reason.note())));
      notes.add(
          kind == NullKind.TRIGGERED
              ? describeAbsence(witness.origin())
              : describe(witness.origin(), steps.conditionOfOrigin(witness)));
      notes.addAll(steps.tell(witness));
    }
    return notes;
  }

  private TraceStep describeAbsence(Step origin) {
    Node node = origin.node();
    Field field = node.statement().accessedField();
    return Note.at(
        node,
        (node.statement() instanceof Statement.Call call
                ? call.displayName() + " gives"
                : (field != null
                        ? "field '" + field.name() + "'"
                        : TraceBuilder.name(steps.placeAfter(origin)))
                    + " is")
            + " null for that input");
  }

  /** The note for the step on which the null first appears. */
  private TraceStep describe(Step origin, String when) {
    Node node = origin.node();
    AccessPath place = steps.placeAfter(origin);
    Procedure entered = requireNonNull(origin.next()).node().procedure();
    Statement statement = node.statement();
    if (origin.kind() == Step.Kind.ENTER
        || (origin.kind() == Step.Kind.CALL && place.field() != null)) {
      boolean unset =
          place.field() != null
              && (entered.isConstructor() || entered.isClassInitializer() || entered.isJvmStart());
      Node at = entered.isJvmStart() ? firstInSource(origin) : entered.code().start();
      return Note.at(
          at,
          TraceBuilder.name(place)
              + (unset
                  ? " starts out as null"
                  : (place.field() == null ? " is declared nullable, and" : "")
                      + " may be null when "
                      + entered.displayName()
                      + " is called"));
    } else if (node.index() == 0) {
      return Note.at(node, TraceBuilder.name(place) + " is declared nullable");
    } else if (origin.kind() == Step.Kind.NORMAL && NullableElements.areTakenAt(node)) {
      return Note.at(node, "an element is taken, and the elements are declared nullable");
    } else if (origin.kind() == Step.Kind.CALL) {
      return Note.at(node, steps.entering(origin, place));
    } else if (statement instanceof Statement.Branch branch) {
      LocalUse tested = branch.nullTested();
      return Note.at(
          node,
          tested == null
              ? "the type test fails, so " + TraceBuilder.name(place) + " is null"
              : IrPrinter.value(node, tested) + " is compared with null, and is null on this path");
    } else if (place.field() != null
        && (statement instanceof Statement.Call
            || statement instanceof Statement.Initialize
            || statement instanceof Statement.Lock)) {
      return Note.at(node, "other code may leave " + TraceBuilder.name(place) + " null here");
    } else if (statement instanceof Statement.Call call) {
      return Note.at(node, call.owner().simpleName() + "." + call.name() + "() may return null");
    } else if (place.field() != null
        && statement.target() != null
        && Annotations.isNullable(requireNonNull(place.field()))
        && !(statement instanceof Statement.Assign made
            && made.value() instanceof Expression.New)) {
      return Note.at(node, TraceBuilder.name(place) + " is declared nullable");
    } else if (statement instanceof Statement.Assign assign
        && assign.value() instanceof Expression.New created) {
      return Note.at(
          node,
          TraceBuilder.name(place)
              + " of the new "
              + created.type().simpleName()
              + " starts out as null");
    } else if (statement instanceof Statement.Assign assign
        && (assign.value() instanceof Expression.FieldRead
            || assign.value() instanceof Expression.ElementRead)) {
      return Note.at(
          node,
          (assign.value() instanceof Expression.FieldRead read
                  ? "field '" + read.field().name() + "'"
                  : "an array")
              + " may hold a null from elsewhere");
    } else if (statement instanceof Statement.Return) {
      return Note.at(node, "null is returned" + when);
    }
    LocalVariable root = place.root();
    return Note.at(
        node,
        (place.field() == null && (root == null || root.name() == null)
                ? "the value is null"
                : "null is assigned to " + TraceBuilder.name(place))
            + when);
  }

  private static Node firstInSource(Step origin) {
    return origin.toList().stream()
        .map(Step::node)
        .filter(node -> !node.procedure().isJvmStart())
        .findFirst()
        .orElseThrow();
  }
}
