package dev.validpath.internal.check.nullness;

import dev.validpath.internal.check.paths.PathFeatures;
import dev.validpath.internal.check.paths.Step;
import dev.validpath.internal.check.paths.Witness;
import dev.validpath.internal.check.rule.CompilerMade;
import dev.validpath.internal.core.analysis.NullKind;
import dev.validpath.internal.core.analysis.NullableElements;
import dev.validpath.internal.core.ir.CallEffects;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.library.Annotations;
import dev.validpath.internal.core.program.Program;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers what the reasons may look at, for a path to a sink. */
record Candidates(Program program, NullEvidence evidence) {
  static Route routeOf(NullKind kind, Witness witness, @Nullable Field born) {
    Step origin = witness.origin();
    return switch (kind) {
      case TRIGGERED -> Route.DECLARED;
      case EXPLICIT -> Route.EXPLICIT;
      case TESTED, TESTED_HERE -> origin.decides() ? Route.TESTED : Route.DECLARED;
      case OFTEN_RETURNED ->
          origin.node().site().effects().result() == CallEffects.Result.DECLARED_NULLABLE
                  || NullableElements.areTakenAt(origin.node())
              ? Route.DECLARED
              : Route.OFTEN_RETURNED;
      case FIELD_STATE ->
          born != null && Annotations.isNullable(born) ? Route.DECLARED : Route.FIELD_STATE;
      case RETURNED, DOUBTFUL -> Route.RETURNED;
    };
  }

  /**
   * The subject is the last that the null has come from: a call that returned it, a field, or its
   * origin.
   */
  Candidate of(
      Node use,
      LocalUse local,
      Route route,
      Witness witness,
      @Nullable Field born,
      boolean toldUnknownCode) {
    Beliefs beliefs = evidence.beliefs();
    PathFeatures path = new PathFeatures(witness);
    Step back = path.lastReturn();
    Set<Node> onPath =
        witness.fromOrigin().stream()
            .flatMap(step -> Stream.of(step.node(), step.call()))
            .collect(Collectors.toSet());
    Node source =
        Stream.of(
                use.procedure().code().sourcesOf(use, local).stream()
                    .map(Code.Source::node)
                    .filter(onPath::contains),
                Stream.ofNullable(back == null ? null : back.call()),
                Stream.of(witness.origin().node()))
            .flatMap(nodes -> nodes)
            .filter(node -> beliefs.subjects().assignedBy(node) != null)
            .findFirst()
            .orElse(null);
    Subject subject =
        source != null
            ? beliefs.subjects().assignedBy(source)
            : born != null ? Subject.of(born) : null;
    Procedure home = witness.origin().node().procedure();
    return new Candidate(
        use,
        local,
        route,
        witness,
        path,
        subject,
        source != null ? source : witness.outermost().node(),
        beliefs.of(subject),
        evidence.fields(),
        toldUnknownCode || CompilerMade.resumesCoroutine(home),
        back == null ? 0 : program.callers(home.id()).length);
  }
}
