package dev.validpath.execution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.internal.load.options.Translation;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The quick run of what {@code scripts/soundness} does for long. */
class SoundnessTest {
  private static final int PROGRAMS = 100;

  @TempDir Path folder;

  private final Tally tally = new Tally();

  /**
   * The share of exact answers in a closed and an open world, two points below what is measured.
   */
  private static final Map<String, List<Double>> FLOORS =
      Map.of(
          "constants",
          List.of(0.55, 0.49),
          "intervals",
          List.of(0.60, 0.56),
          "linear-constants",
          List.of(0.51, 0.45),
          "nullness",
          List.of(0.87, 0.80),
          "parity",
          List.of(0.55, 0.48),
          "points-to",
          List.of(0.80, 0.54),
          "sign",
          List.of(0.46, 0.45),
          "states",
          List.of(0.73, 0.62));

  @Test
  void answersContainEveryValueSeenAndStayAsExact() {
    new Trial(Family.PLAIN, Translation.SCOPED, tally).check(0, PROGRAMS, folder);
    assertThat(tally.failures())
        .as("scripts/soundness source plain SEED prints the program")
        .isEmpty();
    for (Judge<?> judge : Judge.ALL) {
      assertThat(tally.exactShare(judge, Trial.CLOSED))
          .as(judge.name())
          .isGreaterThan(FLOORS.get(judge.analysis()).get(0));
      assertThat(tally.exactShare(judge, Trial.OPEN))
          .as(judge.name())
          .isGreaterThan(FLOORS.get(judge.analysis()).get(1));
    }
  }

  @Test
  void threadsReflectionAndTheJdkMisleadNeitherAnswersNorFindings() {
    // Few programs have a high finding, so it takes more of them to try that claim.
    new Trial(Family.RICH, Translation.SCOPED, tally).check(0, PROGRAMS + PROGRAMS / 4, folder);
    assertThat(tally.failures())
        .as("scripts/soundness source rich SEED prints the program")
        .isEmpty();
    assertThat(tally.tried(Tally.Claim.REPORTED)).isGreaterThan(PROGRAMS / 2);
    assertThat(tally.tried(Tally.Claim.THROWS)).isGreaterThan(PROGRAMS / 20);
  }

  @Test
  void theSameProgramsGetUnsoundAnswersWithoutTheOperandStackRepair() {
    new Trial(Family.PLAIN, Translation.UNREPAIRED, tally).check(0, PROGRAMS / 4, folder);

    assertThat(Judge.ALL).anyMatch(judge -> tally.unsound(judge, Trial.CLOSED) > 0);
  }
}
