package dev.validpath.internal.gradle;

import dev.validpath.internal.plugin.BuildCheck;
import dev.validpath.internal.plugin.BuildFailure;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.work.DisableCachingByDefault;

/** Checks a source set. */
@DisableCachingByDefault(because = "The reports name paths in the checkout")
public abstract class CheckTask extends SourceSetTask {
  /** As one of several input files it need not exist. */
  @InputFiles
  @PathSensitive(PathSensitivity.NONE)
  public abstract RegularFileProperty getBaseline();

  @Override
  protected void run(BuildCheck check) throws BuildFailure {
    check.check(getBaseline().get().getAsFile().toPath());
  }
}
