package dev.validpath.execution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MarkedStringsTest {
  @Test
  void noFlowIsMissedAndTheSolversAgree(@TempDir Path folder)
      throws IOException, ReflectiveOperationException {
    MarkedTrial trial = new MarkedTrial();

    trial.run(0, 20, folder);

    assertThat(trial.faults).isEmpty();
    assertThat(trial.runs).isEqualTo(1000);
    assertThat(trial.flowsSeen).isGreaterThan(50);
    assertThat(trial.flowsReported)
        .as("not every sink is reported")
        .isLessThan(trial.sinks * 4 / 5);
  }
}
