package dev.validpath;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.check.Report;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.check.Checker;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConfidenceTest {
  private static Finding findingIn(String fixture, String method) {
    return ValidPath.check(Fixtures.compile(fixture)).findings().stream()
        .filter(each -> each.location().methodName().equals(method))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void onlyAPathWithNothingLeftToChanceIsHigh() {
    assertThat(findingIn("nulls/Flows.java", "contexts").confidence()).isEqualTo(Confidence.HIGH);
    assertThat(findingIn("nulls/Flows.java", "wrongBranch").confidence())
        .isEqualTo(Confidence.HIGH);
    assertThat(findingIn("nulls/Flows.java", "unchecked").confidence())
        .isEqualTo(Confidence.MEDIUM);
    assertThat(findingIn("guards/Loud.java", "directory").confidence())
        .isEqualTo(Confidence.MEDIUM);
  }

  @Test
  void aTraceShowsItsConditionsAndItsEvidence() {
    assertThat(findingIn("guards/Contracts.java", "overlappingRanges").trace())
        .extracting(TraceStep::note)
        .contains("the value is null when n <= 10", "assuming n > 5");
    assertThat(findingIn("guards/Contracts.java", "othersTestThisResult").reasons())
        .anyMatch(reason -> reason.contains("isShort()"));
  }

  @Test
  void infeasiblePathsAreDroppedAndNotJustDoubted() {
    assertThat(
            Checker.check(LoadOptions.of(Fixtures.compile("guards/Quiet.java")), Confidence.LOW)
                .findings())
        .isEmpty();
  }

  @Test
  void javac8sTryWithResourcesIsNotBlamed() {
    assertThat(
            ValidPath.check(Fixtures.compile("guards/Quiet.java", "-g", "--release", "8"))
                .findings())
        .isEmpty();
  }

  @Test
  void theDefaultFindingsAreTheConfidentPartOfAllFindings() {
    LoadOptions options = LoadOptions.of(Fixtures.realJar("jsoup"));
    List<Finding> confident =
        Checker.check(options, Confidence.LOW).findings().stream()
            .filter(each -> each.confidence() != Confidence.LOW)
            .toList();

    assertThat(Checker.check(options, Confidence.MEDIUM).findings())
        .isNotEmpty()
        .isEqualTo(confident);
  }

  @Test
  void ourOwnCodeIsClean() {
    Report report = ValidPath.check(Path.of("target", "classes"));

    assertThat(report.statistics().methods()).isGreaterThan(1000);
    assertThat(report.findings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"reasons/Levels.java", "reasons/Excused.java"})
  void highNeedsAFaultThatNothingUnknownCanAvert(String fixture) throws IOException {
    Map<Integer, Confidence> found =
        ValidPath.of(Fixtures.compile(fixture))
            .confidence(Confidence.LOW)
            .check()
            .findings()
            .stream()
            .collect(
                Collectors.toMap(
                    finding -> finding.location().line().orElseThrow(),
                    Finding::confidence,
                    (one, other) -> one));
    List<String> lines = Files.readAllLines(Fixtures.TESTDATA.resolve(fixture));

    for (int number = 1; number <= lines.size(); number++) {
      String line = lines.get(number - 1);
      assertThat(found.get(number) == Confidence.HIGH).as(line).isEqualTo(line.endsWith("// high"));
      if (line.endsWith("// not shown")) {
        assertThat(found.get(number)).as(line).isNotEqualTo(Confidence.MEDIUM);
      }
      if (line.endsWith("// none")) {
        assertThat(found).as(line).doesNotContainKey(number);
      }
    }
  }

  @Test
  void aNullThatALibraryDereferencesIsBlamedOnItsCaller() {
    Path classes = Fixtures.compile("reasons/plain");

    assertThat(ValidPath.of(classes.resolve("Till.class")).classpath(classes).check().findings())
        .anyMatch(
            finding ->
                finding.location().methodName().equals("width")
                    && finding.location().className().equals("Till"));
  }
}
