package dev.validpath.execution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.internal.loading.Translation;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The quick run of what {@code scripts/soundness} does for long. */
class SoundnessTest {
  private static final int PROGRAMS = 100;

  @TempDir Path folder;

  private final Tally tally = new Tally();

  @Test
  void answersContainEveryValueSeenAndAFairShareIsExact() {
    new Trial(Translation.SCOPED, tally).check(0, PROGRAMS, folder);

    assertThat(tally.failures()).as("scripts/soundness 1 SEED prints the program").isEmpty();
    for (Judge<?> judge : Judge.ALL) {
      assertThat(tally.exactShare(judge, Trial.CLOSED)).as(judge.name()).isBetween(0.35, 1.0);
      assertThat(tally.exactShare(judge, Trial.OPEN)).as(judge.name()).isBetween(0.25, 1.0);
    }
  }

  @Test
  void theSameProgramsGetUnsoundAnswersWithoutTheOperandStackRepair() {
    new Trial(Translation.UNREPAIRED, tally).check(0, PROGRAMS, folder);

    assertThat(Judge.ALL).anyMatch(judge -> tally.unsound(judge, Trial.CLOSED) > 0);
  }
}
