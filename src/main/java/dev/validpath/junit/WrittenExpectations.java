package dev.validpath.junit;

import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.internal.core.analysis.SolvedAnalysis;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.query.Analysis;
import dev.validpath.internal.query.Facts;
import dev.validpath.internal.support.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.opentest4j.AssertionFailedError;

/** Checks a fixture against the comments of one source file. */
final class WrittenExpectations {
  private final Fixture fixture;
  private final String file;
  private final Expectations expected;
  private final List<String> problems = new ArrayList<>();

  WrittenExpectations(Fixture fixture, Path source) {
    this.fixture = fixture;
    file = String.valueOf(source.getFileName());
    expected = Expectations.parse(TextFiles.read(source).lines().toList());
  }

  void check() {
    List<Procedure> methods =
        Facts.methods(fixture.program(), null).stream()
            .filter(method -> Probed.isIn(method.owner().sourcePath(), file))
            .toList();
    if (methods.isEmpty()) {
      throw new AssertionFailedError("no code of the fixture comes from " + file);
    }
    String[] mains =
        methods.stream()
            .filter(
                method ->
                    method.signature().equals("main([Ljava/lang/String;)V")
                        || method.signature().equals("main()V"))
            .map(Procedure::toString)
            .toArray(String[]::new);
    Fixture run = fixture.hasEntries() || mains.length == 0 ? fixture : fixture.withEntries(mains);
    expected.values().forEach(wanted -> checkValue(run, wanted));
    if (expected.constrainsFindings()) {
      checkFindings();
    }
    if (!problems.isEmpty()) {
      throw new AssertionFailedError(
          file + " is not as its comments expect:\n" + String.join("\n", problems));
    }
  }

  private void checkValue(Fixture run, Expectations.ExpectedValue wanted) {
    Analysis analysis = fixture.analysis(wanted.analysis());
    String solver = wanted.solver().orElse(analysis.defaultSolver());
    String place = file + ":" + wanted.line();
    Probed probed =
        wanted
            .variable()
            .map(name -> Probed.variable(run.program(), place, name))
            .orElseGet(() -> Probed.seen(run.program(), place));
    SolvedAnalysis<?> solved = run.solved(analysis, solver);
    String actual = probed.valueIn(solved);
    if (!wanted.accepts(actual)) {
      problems.add(
          place
              + ": "
              + analysis.name()
              + " under "
              + solver
              + ": expected "
              + wanted.operator()
              + wanted.wanted()
              + ", actual "
              + actual
              + "\n"
              + probed.history(solved));
    }
  }

  private void checkFindings() {
    List<String> rules = new ArrayList<>(fixture.defaultRules());
    expected.findings().forEach(wanted -> rules.add(wanted.rule()));
    List<Finding> findings =
        fixture.report(rules).findings().stream()
            .filter(found -> Probed.isIn(found.location().file(), file))
            .toList();
    for (Expectations.ExpectedFinding wanted : expected.findings()) {
      List<Finding> there = findings.stream().filter(wanted::matches).toList();
      if (there.isEmpty()) {
        problems.add("missing " + wanted.rule() + " on line " + wanted.line());
      } else if (there.stream()
          .allMatch(found -> found.confidence().compareTo(wanted.lowest()) < 0)) {
        there.forEach(found -> problems.add("too weak " + FindingsAssert.withTrace(found)));
      }
    }
    findings.stream()
        .filter(
            found ->
                found.confidence() != Confidence.LOW
                    && expected.findings().stream().noneMatch(wanted -> wanted.matches(found)))
        .forEach(found -> problems.add("surplus " + FindingsAssert.withTrace(found)));
  }
}
