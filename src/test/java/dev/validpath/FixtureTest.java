package dev.validpath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.check.Report;
import dev.validpath.internal.check.Checker;
import dev.validpath.internal.frontend.LoadOptions;
import dev.validpath.internal.report.TextReport;
import dev.validpath.testing.Expectations;
import dev.validpath.testing.Expectations.ExpectedFinding;
import dev.validpath.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Holds each source in a subfolder of {@code testdata} to the expectations beside its lines. */
class FixtureTest {
  @TestFactory
  Stream<DynamicTest> findingsAreExactlyTheExpectedOnes() {
    List<Path> fixtures =
        Fixtures.sourcesIn(Fixtures.TESTDATA).stream()
            .map(Fixtures.TESTDATA::relativize)
            .filter(source -> source.getNameCount() > 1 && !source.startsWith("demo"))
            .toList();
    assertThat(fixtures).isNotEmpty();
    return fixtures.stream().map(Path::toString).map(name -> dynamicTest(name, () -> check(name)));
  }

  private static void check(String fixture) throws IOException {
    Expectations expected =
        Expectations.parse(Files.readAllLines(Fixtures.TESTDATA.resolve(fixture)));
    assumeTrue(expected.constrainsFindings(), "the fixture is about values alone");

    Report report = Checker.check(LoadOptions.of(Fixtures.compile(fixture)), Confidence.LOW);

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
