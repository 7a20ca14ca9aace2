package dev.validpath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.check.Report;
import dev.validpath.internal.analysis.Analysis;
import dev.validpath.internal.analysis.Solvers;
import dev.validpath.internal.analysis.answers.Solved;
import dev.validpath.internal.analysis.answers.Study;
import dev.validpath.internal.check.CheckOptions;
import dev.validpath.internal.check.Checker;
import dev.validpath.internal.check.Facts;
import dev.validpath.internal.check.Rule;
import dev.validpath.internal.dataflow.Deadline;
import dev.validpath.internal.dataflow.Engine;
import dev.validpath.internal.frontend.LoadOptions;
import dev.validpath.internal.program.Node;
import dev.validpath.internal.program.Program;
import dev.validpath.internal.report.TextReport;
import dev.validpath.testing.Expectations;
import dev.validpath.testing.Expectations.ExpectedFinding;
import dev.validpath.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Holds each source in a subfolder of {@code testdata} to the expectations beside its lines. */
class FixtureTest {
  @TestFactory
  Stream<DynamicTest> findingsAndValuesAreTheExpectedOnes() {
    return Fixtures.all().stream().map(name -> dynamicTest(name, () -> check(name)));
  }

  private static void check(String fixture) throws IOException {
    Expectations expected =
        Expectations.parse(Files.readAllLines(Fixtures.TESTDATA.resolve(fixture)));
    if (!expected.values().isEmpty()) {
      checkValues(fixture, expected.values());
    }
    if (expected.constrainsFindings()) {
      checkFindings(fixture, expected);
    }
  }

  private static void checkValues(String fixture, List<Expectations.ExpectedValue> values) {
    Program program = Fixtures.closedWorld(fixture);
    List<Node> probes = Facts.callsTo(program, Facts.methods(program, null), "Probe.see");
    List<String> problems = new ArrayList<>();
    for (Expectations.ExpectedValue wanted : values) {
      Analysis analysis = Analysis.named(wanted.analysis());
      Engine engine = Solvers.named(wanted.solver().orElse(analysis.defaultSolver()));
      List<String> found =
          valuesAt(
              analysis.on(program, Deadline.never()),
              engine,
              probes.stream().filter(probe -> probe.line() == wanted.line()).toList());
      if (found.size() != 1 || !List.of(wanted.wanted().split("\\|", -1)).contains(found.get(0))) {
        problems.add("missing " + wanted + ", got " + found);
      }
    }
    assertThat(problems).withFailMessage("%s:%n%s", fixture, String.join("\n", problems)).isEmpty();
  }

  private static <Value> List<String> valuesAt(
      Study<Value> study, Engine engine, List<Node> calls) {
    return Facts.arguments(Solved.of(study, engine, Deadline.never()), calls).stream()
        .map(Facts.Fact::value)
        .toList();
  }

  private static void checkFindings(String fixture, Expectations expected) {

    Set<Rule> rules = Rule.chosen(List.of());
    expected.findings().forEach(wanted -> rules.add(Rule.named(wanted.rule())));
    Report report =
        Checker.check(
            LoadOptions.of(Fixtures.compile(fixture)),
            CheckOptions.of(Confidence.LOW).withRules(rules));

    List<String> problems = new ArrayList<>();
    report
        .skipped()
        .forEach(item -> problems.add("skipped " + item.where() + ": " + item.reason()));
    for (ExpectedFinding wanted : expected.findings()) {
      List<Finding> there =
          report.findings().stream().filter(found -> matches(wanted, found)).toList();
      if (there.isEmpty()) {
        problems.add("missing " + wanted.rule() + " on line " + wanted.line());
      } else if (!wanted.hint() && there.stream().noneMatch(FixtureTest::isConfident)) {
        there.forEach(found -> problems.add("too weak " + withTrace(found)));
      }
    }
    for (Finding found : report.findings()) {
      if (isConfident(found)
          && expected.findings().stream().noneMatch(wanted -> matches(wanted, found))) {
        problems.add("surplus " + withTrace(found));
      }
    }
    assertThat(problems).withFailMessage("%s:%n%s", fixture, String.join("\n", problems)).isEmpty();
  }

  private static boolean matches(ExpectedFinding wanted, Finding found) {
    return found.rule().equals(wanted.rule()) && found.location().line().orElse(0) == wanted.line();
  }

  private static boolean isConfident(Finding finding) {
    return finding.confidence() != Confidence.LOW;
  }

  private static String withTrace(Finding finding) {
    return String.join("\n", TextReport.describe(finding));
  }
}
