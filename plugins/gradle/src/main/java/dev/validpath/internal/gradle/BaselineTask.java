package dev.validpath.internal.gradle;

import dev.validpath.internal.plugin.BuildCheck;
import dev.validpath.internal.plugin.BuildFailure;
import dev.validpath.internal.plugin.ModuleOutcome;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.UntrackedTask;
import org.gradle.api.tasks.VerificationException;

/** Accepts a source set's present findings. */
@UntrackedTask(because = "A baseline is the team's file, which Gradle must never clean up")
public abstract class BaselineTask extends SourceSetTask {
  @Internal
  public abstract RegularFileProperty getBaseline();

  @Override
  protected ModuleOutcome run(BuildCheck check) throws BuildFailure {
    return check.writeBaseline(getBaseline().get().getAsFile().toPath());
  }

  @Override
  protected void conclude(ModuleOutcome outcome) {
    if (outcome.failure() != null) {
      throw new VerificationException(outcome.failure());
    }
  }
}
