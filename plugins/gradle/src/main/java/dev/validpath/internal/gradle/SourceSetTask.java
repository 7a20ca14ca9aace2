package dev.validpath.internal.gradle;

import dev.validpath.gradle.ValidPathExtension;
import dev.validpath.internal.plugin.BuildCheck;
import dev.validpath.internal.plugin.BuildFailure;
import dev.validpath.internal.plugin.BuildLog;
import dev.validpath.internal.plugin.Settings;
import dev.validpath.internal.plugin.Subject;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.gradle.api.DefaultTask;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.FileCollection;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.IgnoreEmptyDirectories;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.Nested;
import org.gradle.api.tasks.OutputDirectory;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.SkipWhenEmpty;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.VerificationException;
import org.gradle.work.DisableCachingByDefault;

/** The inputs and outputs of a run over one source set. */
@DisableCachingByDefault(because = "The reports name paths in the checkout")
public abstract class SourceSetTask extends DefaultTask {
  @InputFiles
  @SkipWhenEmpty
  @IgnoreEmptyDirectories
  @PathSensitive(PathSensitivity.RELATIVE)
  public abstract ConfigurableFileCollection getClasses();

  /** Calls are followed into libraries, so their code matters and not just their signatures. */
  @Classpath
  public abstract ConfigurableFileCollection getClasspath();

  @InputFiles
  @PathSensitive(PathSensitivity.RELATIVE)
  public abstract ConfigurableFileCollection getSources();

  @Classpath
  public abstract ConfigurableFileCollection getExecutable();

  @Nested
  public abstract Property<ValidPathExtension> getSettings();

  /** The JDK that runs the check is one of its libraries. */
  @Input
  public String getJavaVersion() {
    return Runtime.version().toString();
  }

  @OutputDirectory
  public abstract DirectoryProperty getReports();

  @Internal
  public abstract DirectoryProperty getHome();

  protected abstract void run(BuildCheck check) throws BuildFailure;

  @TaskAction
  public void run() {
    Subject subject =
        new Subject(
            getHome().get().getAsFile().toPath(),
            paths(getClasses()),
            paths(getClasspath()),
            paths(getSources()));
    if (subject.classes().isEmpty()) {
      return;
    }
    try {
      run(
          new BuildCheck(
              getExecutable().getSingleFile().toPath(),
              subject,
              settings(getSettings().get()),
              getReports().get().getAsFile().toPath(),
              new BuildLog(
                  getLogger()::lifecycle,
                  getLogger()::warn,
                  getLogger()::error,
                  "%s:%d: error: %s",
                  "%s:%d: warning: %s")));
    } catch (BuildFailure failure) {
      throw new VerificationException(String.valueOf(failure.getMessage()));
    }
  }

  private static Settings settings(ValidPathExtension chosen) {
    return new Settings(
        chosen.getConfidence().get(),
        chosen.getFailOn().getOrNull(),
        chosen.getAllowIncomplete().get(),
        chosen.getRules().get(),
        paths(chosen.getModels()),
        paths(chosen.getSince()),
        chosen.getHeap().getOrNull(),
        chosen.getArguments().get());
  }

  private static List<Path> paths(FileCollection files) {
    return files.getFiles().stream().map(File::toPath).toList();
  }
}
