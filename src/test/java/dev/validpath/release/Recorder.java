package dev.validpath.release;

import java.io.IOException;
import java.nio.file.Path;

/** Records the promises of the ValidPath on the class path, for {@code scripts/record-release}. */
public final class Recorder {
  private static final Path FOLDER = Path.of("testdata", "release");
  static final Path PUBLIC_TYPES = FOLDER.resolve("public-types.tsv");
  static final Path OPTIONS = FOLDER.resolve("options.tsv");
  static final Path CHOICES = FOLDER.resolve("choices.tsv");
  static final Path EXIT_STATUSES = FOLDER.resolve("exit-statuses.tsv");
  static final Path JSON_KEYS = FOLDER.resolve("json-keys.tsv");

  private Recorder() {}

  /** Takes an empty folder to compile the samples in. */
  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    Samples samples = new Samples(Path.of(args[0]));
    PublicTypes.ofProduct().write(PUBLIC_TYPES);
    Options.ofProduct().write(OPTIONS);
    Choices.of(samples).write(CHOICES);
    ExitStatuses.of(samples).write(EXIT_STATUSES);
    JsonKeys.of(samples).write(JSON_KEYS);
  }
}
