package dev.validpath.history;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import dev.validpath.ValidPath;
import dev.validpath.check.Confidence;
import dev.validpath.check.Report;
import dev.validpath.internal.check.nullness.Reason;
import dev.validpath.internal.check.nullness.Suspicions;
import dev.validpath.internal.check.nullness.Weights;
import dev.validpath.internal.load.Loader;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.junit.Fixture;
import dev.validpath.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReasonsTest {
  private static final String MARK = "// reasons ";

  @Test
  void eachReasonHoldsWhereItIsMarkedAndNotWhereItIsDenied() throws IOException {
    Set<String> marks = new HashSet<>();
    for (String fixture : List.of("reasons/Reasons.java", "reasons/Hidden.java")) {
      Suspicions suspicions =
          Sampler.suspicionsOf(
              Loader.load(LoadOptions.of(Fixtures.compile(fixture)), Translation.LEAN));
      SetMultimap<Integer, String> found = HashMultimap.create();
      suspicions
          .methods()
          .forEach(
              method ->
                  suspicions.forEachSink(
                      method.code().nodes(),
                      sink -> true,
                      Confidence.MEDIUM,
                      (sink, ways) ->
                          ways.forEach(
                              way ->
                                  way.reasons()
                                      .forEach(
                                          reason -> found.put(way.blamed().line(), reason.id())))));
      List<String> lines = Files.readAllLines(Fixtures.TESTDATA.resolve(fixture));
      for (int number = 1; number <= lines.size(); number++) {
        String line = lines.get(number - 1);
        for (String mark :
            line.contains(MARK)
                ? line.substring(line.indexOf(MARK) + MARK.length()).split(" ", -1)
                : new String[0]) {
          marks.add(mark);
          assertThat(found.containsEntry(number, mark.replace("!", "")))
              .as("%s at %s:%d, which has %s", mark, fixture, number, found.get(number))
              .isEqualTo(!mark.startsWith("!"));
        }
      }
    }
    assertThat(marks)
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Reason.values())
                .flatMap(reason -> Stream.of(reason.id(), "!" + reason.id()))
                .toList());
  }

  @Test
  void theManualListsEachReasonWithItsWeight() throws IOException {
    assertThat(
            Files.readAllLines(Path.of("docs", "weights.md")).stream()
                .filter(line -> line.matches("\\| [+-]\\d+ \\|.*"))
                .map(line -> line.substring(0, line.lastIndexOf(" | "))))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Reason.values())
                .map(
                    reason ->
                        String.format(
                            Locale.ROOT,
                            "| %+d | %s",
                            Weights.FITTED.of(reason),
                            reason.sentence()))
                .toList());
  }

  @Test
  void thePlainBugsOfASmallApplicationAreShown() {
    Fixture fixture = Fixture.of(Fixtures.compile("reasons/plain"));
    Fixtures.sourcesIn(Fixtures.TESTDATA.resolve("reasons/plain"))
        .forEach(fixture::assertExpectationsIn);
  }

  @Test
  void anUnrelatedLibraryChangesNoScore() {
    Path classes = Fixtures.compile("reasons/Reasons.java");
    Function<Report, List<String>> scores =
        report ->
            report.findings().stream()
                .filter(finding -> finding.location().className().startsWith("Reasons"))
                .map(finding -> finding + " " + finding.score())
                .toList();

    assertThat(
            scores.apply(
                ValidPath.of(classes, Fixtures.realJar("gson")).confidence(Confidence.LOW).check()))
        .isNotEmpty()
        .isEqualTo(scores.apply(ValidPath.of(classes).confidence(Confidence.LOW).check()));
  }
}
