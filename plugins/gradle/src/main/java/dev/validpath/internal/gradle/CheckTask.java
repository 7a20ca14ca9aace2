package dev.validpath.internal.gradle;

import dev.validpath.internal.plugin.BuildCheck;
import dev.validpath.internal.plugin.BuildFailure;
import dev.validpath.internal.plugin.ModuleOutcome;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.work.DisableCachingByDefault;

/** Checks a source set, and leaves it to {@link VerdictTask} to fail the build. */
@DisableCachingByDefault(because = "The reports name paths in the checkout")
public abstract class CheckTask extends SourceSetTask {
  private static final String OUTCOME = "outcome.json";

  /** As one of several input files it need not exist. */
  @InputFiles
  @PathSensitive(PathSensitivity.NONE)
  public abstract RegularFileProperty getBaseline();

  @Override
  protected ModuleOutcome run(BuildCheck check) throws BuildFailure {
    return check.check(getBaseline().get().getAsFile().toPath());
  }

  @Override
  protected void conclude(ModuleOutcome outcome) {
    try {
      Path folder = Files.createDirectories(getReports().get().getAsFile().toPath());
      Files.writeString(folder.resolve(OUTCOME), outcome.toJson());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What the last check that wrote to a folder of reports has left there. */
  static Optional<ModuleOutcome> outcomeIn(File folder) {
    Path file = folder.toPath().resolve(OUTCOME);
    try {
      return Files.exists(file)
          ? Optional.of(ModuleOutcome.fromJson(Files.readString(file)))
          : Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A failure counts once: a later build runs the check again, or skips it on purpose. */
  static void forgetFailureIn(File folder) {
    if (outcomeIn(folder).filter(ModuleOutcome::fails).isPresent()) {
      new File(folder, OUTCOME).delete();
    }
  }

  /** A check that fails the build runs again, so that its findings are printed again. */
  boolean lastPassed() {
    return outcomeIn(getReports().get().getAsFile())
        .filter(outcome -> !outcome.fails())
        .isPresent();
  }
}
