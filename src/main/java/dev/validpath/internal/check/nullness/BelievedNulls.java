package dev.validpath.internal.check.nullness;

import dev.validpath.check.TraceStep;
import dev.validpath.internal.check.paths.Explorer;
import dev.validpath.internal.check.paths.Refutation;
import dev.validpath.internal.check.rule.CompilerMade;
import dev.validpath.internal.check.rule.Origin;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.library.Annotations;
import dev.validpath.internal.core.location.Note;
import dev.validpath.internal.core.location.SourceLocation;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The uses, in one method, of values with no null in sight that other code tests. */
final class BelievedNulls {
  private final Explorer explorer;
  private final NullEvidence evidence;
  private final UntestedUses untested;

  BelievedNulls(Explorer explorer, NullEvidence evidence, Procedure method) {
    this.explorer = explorer;
    this.evidence = evidence;
    untested = new UntestedUses(explorer.program(), evidence.beliefs(), evidence.fields(), method);
  }

  @Nullable Suspicion at(Sink sink, LocalUse local) {
    Node node = sink.node();
    UntestedUses.Untested use = sink.kind() == Sink.Kind.USE ? untested.at(node, local) : null;
    Field field = use == null ? null : use.subject().field();
    if (use == null
        || (field != null && Annotations.isNonNull(field))
        || CompilerMade.forwards(node.procedure())
        || node.procedure().owner().isLambda()
        || node.procedure().code().sourcesOf(node, local).stream()
            .allMatch(evidence.neverNull()::isObject)) {
      return null;
    }
    Usage usage = evidence.beliefs().of(use.subject());
    Candidate candidate =
        new Candidate(
            node,
            local,
            Route.BELIEVED,
            null,
            null,
            use.subject(),
            use.source(),
            usage,
            evidence.fields(),
            false,
            0);
    Optional<NullableFields.Cause> cause =
        field == null ? Optional.empty() : evidence.fields().cause(field);
    Node evident = cause.map(NullableFields.Cause::where).orElseGet(() -> nearestTest(usage, node));
    Supplier<List<TraceStep>> notes =
        () ->
            Stream.<TraceStep>concat(
                    cause.stream().map(why -> Note.at(why.where(), why.note())),
                    Stream.of(use.source())
                        .filter(source -> source.line() != node.line())
                        .map(source -> Note.at(source, "the value is got here, and not tested")))
                .toList();
    return new Suspicion(
        sink,
        node,
        candidate,
        Reason.of(candidate),
        false,
        null,
        candidate.needsTrigger(evidence.triggers()),
        () ->
            candidate.isCheckedByCallers(evidence.triggers())
                || Refutation.isAlwaysAnObject(explorer, node, local),
        notes,
        new Origin(
            SourceLocation.of(evident),
            field != null ? field.name() : use.subject().kind().name()));
  }

  private static Node nearestTest(Usage usage, Node use) {
    return usage.tests().stream()
        .map(NullTest::node)
        .min(Comparator.comparing(test -> test.procedure().owner() != use.procedure().owner()))
        .orElseThrow();
  }
}
