package dev.validpath.internal.check;

import dev.validpath.check.Confidence;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.analysis.nullness.NullKind;
import dev.validpath.internal.analysis.nullness.NullnessProblem;
import dev.validpath.internal.analysis.places.Place;
import dev.validpath.internal.dataflow.Deadline;
import dev.validpath.internal.dataflow.Engine;
import dev.validpath.internal.dataflow.IfdsSolution;
import dev.validpath.internal.program.JavaClass;
import dev.validpath.internal.program.Local;
import dev.validpath.internal.program.Node;
import dev.validpath.internal.program.Procedure;
import dev.validpath.internal.program.Program;
import dev.validpath.internal.program.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Reports dereferences of a value that may be null. */
final class NullDereferenceRule {

  private final Program program;
  private final NullnessProblem problem;
  private final IfdsSolution solution;
  private final PathSearch search;
  private final Narrator narrator;
  private final Deadline deadline;

  NullDereferenceRule(Program program, Confidence lowest, Engine engine, Deadline deadline) {
    this.program = program;
    this.deadline = deadline;
    NullEvidence evidence = new NullEvidence(lowest);
    problem = new NullnessProblem(NullnessProblem.placesFor(program, evidence, deadline), evidence);
    solution = engine.solve(program, problem, deadline);
    search = new PathSearch(program, problem, solution);
    narrator = new Narrator(problem, "null");
  }

  void check(Confidence lowest, Consumer<Fault> faults) {
    for (Procedure procedure : program.procedures()) {
      if (procedure.inSource().owner().origin() == JavaClass.Origin.APPLICATION) {
        deadline.check();
        for (Node node : procedure.code().nodes()) {
          if (node.statement().dereferenced() instanceof Local local) {
            check(node, local, lowest, faults);
          }
        }
      }
    }
  }

  private void check(Node node, Local local, Confidence lowest, Consumer<Fault> faults) {
    Place place = problem.places().frameAt(node.id()).of(local);
    for (NullKind kind : NullKind.values()) {
      Confidence confidence = confidenceOf(kind);
      int fact = problem.fact(place, kind);
      Step origin =
          confidence.compareTo(lowest) >= 0 && solution.holds(node.id(), fact)
              ? search.find(node, fact)
              : null;
      if (origin != null) {
        String subject = Wording.value(node, local);
        String use = Dereferences.describe(node);
        List<TraceStep> trace = new ArrayList<>(List.of(NullOrigins.describe(origin, narrator)));
        trace.addAll(narrator.tell(origin.toList()));
        trace.add(Note.at(node, subject + " is null " + use));
        faults.accept(
            new Fault(
                Rule.NULL_DEREFERENCE,
                confidence,
                node,
                subject + " " + use,
                subject + " may be null " + use,
                trace));
        return;
      }
    }
  }

  private static Confidence confidenceOf(NullKind kind) {
    return switch (kind) {
      case EXPLICIT, TESTED_HERE, TESTED, OFTEN_RETURNED, FIELD_STATE -> Confidence.MEDIUM;
      case RETURNED, DOUBTFUL -> Confidence.LOW;
    };
  }
}
