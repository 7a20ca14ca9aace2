package dev.validpath.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds today's build to the record of the release. See {@code docs/compatibility.md}. */
class ReleasedInterfaceTest {
  private static Samples samples;

  @BeforeAll
  static void compileSamples(@TempDir Path folder) throws IOException {
    samples = new Samples(folder);
  }

  @Test
  void publicTypesAreKept() throws IOException {
    assertThat(PublicTypes.breaks(released(Recorder.PUBLIC_TYPES), PublicTypes.ofProduct()))
        .isEmpty();
  }

  @Test
  void commandsAndOptionsAreKept() throws IOException, ReflectiveOperationException {
    assertThat(released(Recorder.OPTIONS).brokenIn(Options.ofProduct())).isEmpty();
  }

  @Test
  void acceptedValuesAndDefaultsAreKept() throws IOException {
    assertThat(released(Recorder.CHOICES).brokenIn(Choices.of(samples))).isEmpty();
  }

  @Test
  void exitStatusesAreKept() throws IOException {
    assertThat(released(Recorder.EXIT_STATUSES).brokenIn(ExitStatuses.of(samples))).isEmpty();
  }

  @Test
  void jsonKeysAreKept() throws IOException {
    assertThat(released(Recorder.JSON_KEYS).brokenIn(JsonKeys.of(samples))).isEmpty();
  }

  private static Promises released(Path record) throws IOException {
    Promises promises = Promises.read(record);
    assertThat(promises.subjects()).as("the subjects in %s", record).isNotEmpty();
    return promises;
  }
}
