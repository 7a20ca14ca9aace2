package dev.validpath.internal.gradle;

import dev.validpath.internal.plugin.BuildFailure;
import dev.validpath.internal.plugin.ModuleOutcome;
import dev.validpath.internal.plugin.Verdict;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.gradle.api.DefaultTask;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.provider.MapProperty;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.OutputFiles;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.UntrackedTask;
import org.gradle.api.tasks.VerificationException;

/** Follows a build's checks: writes one report for all of them, and fails if any must. */
@UntrackedTask(
    because = "A failure must be repeated, and which checks run differs from build to build")
public abstract class VerdictTask extends DefaultTask {
  /**
   * The folder of each check that is part of this build, and the task that accepts its findings.
   */
  @Internal
  public abstract MapProperty<File, String> getChecks();

  @Internal
  public abstract DirectoryProperty getRoot();

  @Internal
  public abstract DirectoryProperty getReports();

  /** Declared so that {@code clean} is not run after them. */
  @OutputFiles
  public List<File> getReportFiles() {
    return Verdict.reportsIn(getReports().get().getAsFile().toPath()).stream()
        .map(Path::toFile)
        .toList();
  }

  @TaskAction
  public void run() {
    List<ModuleOutcome> outcomes =
        getChecks().get().keySet().stream()
            .flatMap(folder -> CheckTask.outcomeIn(folder).stream())
            .toList();
    try {
      if (outcomes.isEmpty()) {
        getReportFiles().forEach(File::delete);
      } else {
        verdict().conclude(outcomes);
      }
    } catch (BuildFailure failure) {
      getChecks().get().keySet().forEach(CheckTask::forgetFailureIn);
      throw new VerificationException(String.valueOf(failure.getMessage()));
    }
  }

  private Verdict verdict() {
    return new Verdict(
        getRoot().get().getAsFile().toPath(),
        getReports().get().getAsFile().toPath(),
        acceptCommand(),
        SourceSetTask.logOf(this));
  }

  private String acceptCommand() {
    return getChecks().get().entrySet().stream()
        .filter(
            check -> CheckTask.outcomeIn(check.getKey()).filter(ModuleOutcome::fails).isPresent())
        .map(Map.Entry::getValue)
        .distinct()
        .sorted()
        .collect(Collectors.joining(" ", "gradle ", ""));
  }
}
