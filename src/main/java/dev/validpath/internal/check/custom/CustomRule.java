package dev.validpath.internal.check.custom;

import dev.validpath.analysis.CustomAnalysis;
import dev.validpath.check.Confidence;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.core.fingerprint.Identity;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.location.Note;
import dev.validpath.internal.core.program.Program;
import java.util.List;
import java.util.stream.Stream;

/** The rule of an author's analysis. */
abstract class CustomRule extends Rule {
  final CustomAnalysis analysis;

  CustomRule(CustomAnalysis analysis) {
    super(CustomAnalyses.nameOf(analysis), Default.OFF);
    this.analysis = analysis;
  }

  /** Findings in libraries are not reported. */
  static Stream<Node> reportable(Program program) {
    return program.procedures().stream()
        .filter(CustomRule::isReportable)
        .flatMap(procedure -> procedure.code().nodes().stream());
  }

  static boolean isReportable(Procedure procedure) {
    return procedure.inSource().owner().origin() == JavaClass.Origin.APPLICATION;
  }

  /** Takes the path up to the statement that fails. */
  final Fault fault(
      Identity identity,
      String message,
      List<TraceStep> path,
      Confidence confidence,
      String reason) {
    List<TraceStep> trace =
        Stream.concat(path.stream(), Stream.of(Note.at(identity.anchor(), message))).toList();
    return faultWithTrace(identity, message, trace, confidence, reason);
  }

  final Fault faultWithTrace(
      Identity identity,
      String message,
      List<TraceStep> trace,
      Confidence confidence,
      String reason) {
    return new Fault(
        this,
        confidence,
        identity.anchor(),
        identity,
        message,
        trace,
        null,
        Fault.scoreOf(confidence, confidence == Confidence.LOW ? 0.25 : 0.6),
        List.of(reason),
        null,
        List.of(),
        null);
  }
}
