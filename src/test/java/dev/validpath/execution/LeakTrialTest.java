package dev.validpath.execution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LeakTrialTest {
  @Test
  void everyObjectThatARunLeavesOpenIsReportedByEachSolver(@TempDir Path folder)
      throws IOException, ReflectiveOperationException {
    LeakTrial trial = new LeakTrial();
    trial.run(0, 25, folder);

    assertThat(trial.faults).isEmpty();
    assertThat(trial.leaked).isGreaterThan(10);
    assertThat(trial.shownAndLeaked).isGreaterThan(trial.shown * 3 / 4);
  }
}
