package dev.validpath.execution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the models say of the JDK is held against the JDK. */
class JdkSequencesTest {
  @TempDir Path folder;

  @Test
  void noEngineExcludesWhatHappensAndEveryBehaviourIsRun() {
    JdkTrial trial = new JdkTrial();
    trial.run(0, 2000, folder);
    assertThat(trial.disagreements).isEmpty();
    assertThat(trial.unreached()).isEmpty();
    assertThat(trial.checked)
        .hasSize(11)
        .allSatisfy((claim, count) -> assertThat(count.sum()).as(claim).isGreaterThan(100));
  }

  /** Bulk operations of a concurrent map, and streams that nothing consumes. */
  @ParameterizedTest
  @ValueSource(longs = {14393, 43072, 64038, 73447, 83695})
  void rareSequencesAgreeToo(long seed) {
    JdkTrial trial = new JdkTrial();
    trial.run(seed, 1, folder);
    assertThat(trial.disagreements).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "java.util.HashSet.<init>() behaves=new-list",
        "java.util.Collection.stream() does=copies,!views",
        "java.util.Map.get(Object) non-null"
      })
  void aFalseModelIsFoundOut(String model) throws IOException {
    JdkTrial trial =
        new JdkTrial(
            Files.writeString(folder.resolve("false.models"), "validpath-models 1\n" + model));
    trial.run(0, 1000, folder);
    assertThat(trial.disagreements).isNotEmpty();
  }
}
