package dev.validpath.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import dev.validpath.ValidPath;
import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.check.Location;
import dev.validpath.internal.output.report.Baseline;
import dev.validpath.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What users stored with a release works in this one. {@code docs/compatibility.md} has the recipe.
 */
class StoredFilesTest {
  private static final List<Path> RELEASES =
      Stream.of("06a38f5", "31943e0").map(Path.of("testdata/release/baselines")::resolve).toList();
  private static final Path MODELS = Path.of("testdata/release/models");

  @TempDir Path folder;

  /** A finding of the release, as a row of the table beside its baseline. */
  private record Released(String fingerprint, String rule, String place) {
    boolean isOnThePathOf(Finding finding) {
      return finding.rule().equals(rule)
          && finding.trace().stream().anyMatch(step -> placeOf(step.location()).equals(place));
    }
  }

  private static String placeOf(Location location) {
    return location.className() + ":" + location.line().orElse(0);
  }

  /**
   * A later release may drop a finding, or add one. But an entry that hides nothing, while a shown
   * finding ends at its line or passes through it, has lost its finding.
   */
  @ParameterizedTest
  @ValueSource(strings = {"commons-cli", "gson", "jsoup", "junit"})
  void aFindingThatIsStillMadeStaysHidden(String jar) throws IOException {
    List<Finding> findings =
        ValidPath.of(Fixtures.realJar(jar))
            .rules("all")
            .confidence(Confidence.LOW)
            .check()
            .findings();
    for (Path release : RELEASES) {
      assertStillHidden(release, jar, findings);
    }
  }

  private static void assertStillHidden(Path release, String jar, List<Finding> findings)
      throws IOException {
    List<Released> released =
        Files.readAllLines(release.resolve(jar + ".tsv")).stream()
            .map(line -> line.split("\t", -1))
            .map(row -> new Released(row[0], row[1], row[2]))
            .toList();
    Baseline baseline = Baseline.read(release.resolve(jar + ".baseline"));
    assertThat(released)
        .extracting(Released::fingerprint)
        .containsExactlyInAnyOrderElementsOf(baseline.entries().keySet());

    Baseline.Match match = baseline.match(findings);
    List<Finding> shown = match.shown();
    List<String> stale = match.stale().stream().map(Baseline.Entry::fingerprint).toList();
    List<Released> idle =
        released.stream().filter(entry -> stale.contains(entry.fingerprint())).toList();

    // A finding that the latest release had beside that entry is another one.
    Set<String> latest =
        Baseline.read(Iterables.getLast(RELEASES).resolve(jar + ".baseline")).entries().keySet();
    assertThat(shown)
        .filteredOn(
            finding ->
                !latest.contains(finding.fingerprint())
                    || !idle.stream()
                        .filter(entry -> entry.isOnThePathOf(finding))
                        .allMatch(entry -> latest.contains(entry.fingerprint())))
        .noneMatch(finding -> idle.stream().anyMatch(entry -> entry.isOnThePathOf(finding)));
    assertThat(idle).hasSizeLessThan(released.size() / 2);
  }

  /** The real JARs break few of the rules, and use few kinds of subject. */
  @Test
  void everyKindOfSubjectKeepsItsFingerprint() {
    List<Finding> findings =
        ValidPath.of(Fixtures.compile("release/baselines/Subjects.java"))
            .rules("all")
            .confidence(Confidence.LOW)
            .check()
            .findings();
    assertThat(findings)
        .extracting(Finding::rule)
        .containsAll(
            List.of(
                "null-dereference",
                "uninitialized-read",
                "division-by-zero",
                "array-index",
                "constant-condition"));
    for (Path release : RELEASES) {
      assertThat(findings)
          .extracting(Finding::fingerprint)
          .containsAll(Baseline.read(release.resolve("Subjects.baseline")).entries().keySet());
    }
  }

  @Test
  void aModelsFileOfVersionOneMeansWhatItMeant() throws IOException {
    Path classes = Fixtures.compile("release/models");
    for (Path file :
        List.of(classes.resolve("Modelled.class"), classes.resolve("Modelled$Task.class"))) {
      Files.copy(file, folder.resolve(file.getFileName()));
    }
    List<String> source = Files.readAllLines(MODELS.resolve("Modelled.java"));
    List<Integer> marked =
        IntStream.rangeClosed(1, source.size())
            .filter(line -> source.get(line - 1).endsWith("// reported"))
            .boxed()
            .toList();

    assertThat(linesOf(ValidPath.of(folder).models(MODELS.resolve("version-1.models"))))
        .isEqualTo(marked);
    assertThat(linesOf(ValidPath.of(folder))).isNotEqualTo(marked);
  }

  private static List<Integer> linesOf(ValidPath.Builder run) {
    return run.confidence(Confidence.LOW).check().findings().stream()
        .map(finding -> finding.location().line().orElseThrow())
        .toList();
  }
}
