package dev.validpath.internal.gradle;

import static java.util.Objects.requireNonNull;

import dev.validpath.gradle.ValidPathExtension;
import dev.validpath.internal.plugin.BuildCheck;
import dev.validpath.internal.plugin.BuildFailure;
import dev.validpath.internal.plugin.BuildLog;
import dev.validpath.internal.plugin.EarlierBuild;
import dev.validpath.internal.plugin.ModuleOutcome;
import dev.validpath.internal.plugin.Settings;
import dev.validpath.internal.plugin.Subject;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.gradle.api.DefaultTask;
import org.gradle.api.Task;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.FileCollection;
import org.gradle.api.logging.Logger;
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

  /** The files alone, because a source folder may hold the whole project, with others' outputs. */
  @InputFiles
  @IgnoreEmptyDirectories
  @PathSensitive(PathSensitivity.RELATIVE)
  public abstract ConfigurableFileCollection getSources();

  @Internal
  public abstract ConfigurableFileCollection getSourceFolders();

  /** What {@code since} names, but for checkouts. */
  @Classpath
  public abstract ConfigurableFileCollection getSince();

  /** What is read of checkouts. */
  @Classpath
  public List<File> getCheckouts() {
    EarlierBuild old = EarlierBuild.of(checkouts());
    return Stream.concat(old.classes().stream(), requireNonNull(old.classpath()).stream())
        .map(Path::toFile)
        .toList();
  }

  @Classpath
  public abstract ConfigurableFileCollection getExecutable();

  @Nested
  public abstract Property<ValidPathExtension> getSettings();

  /** The JDK that runs the check is one of its libraries. */
  @Input
  public abstract Property<String> getJavaVersion();

  @Internal
  public abstract DirectoryProperty getJdk();

  /** Empty for the main classes. */
  @Input
  public abstract Property<String> getNameSuffix();

  @Internal
  public abstract DirectoryProperty getRoot();

  @OutputDirectory
  public abstract DirectoryProperty getReports();

  @Internal
  public abstract DirectoryProperty getHome();

  protected abstract ModuleOutcome run(BuildCheck check) throws BuildFailure;

  protected abstract void conclude(ModuleOutcome outcome);

  @TaskAction
  public void run() {
    String name = Subject.nameOf(path(getHome()), path(getRoot())) + getNameSuffix().get();
    List<EarlierBuild> earlier = new ArrayList<>(checkouts());
    if (earlier.stream().anyMatch(old -> old.classes().isEmpty())) {
      getLogger()
          .warn(
              "The earlier checkout has no classes for {}, so all of its findings are new",
              getPath());
    }
    paths(getSince()).forEach(path -> earlier.add(new EarlierBuild(List.of(path), null)));
    Subject subject =
        new Subject(
            name,
            path(getHome()),
            paths(getClasses()),
            paths(getClasspath()),
            paths(getSourceFolders()),
            EarlierBuild.of(earlier),
            path(getJdk()));
    Path executable = getExecutable().getSingleFile().toPath();
    try {
      conclude(
          subject.classes().isEmpty()
              ? ModuleOutcome.unchecked(name, executable, null)
              : run(
                  new BuildCheck(
                      executable,
                      subject,
                      settings(getSettings().get()),
                      path(getReports()),
                      logOf(this))));
    } catch (BuildFailure failure) {
      conclude(ModuleOutcome.unchecked(name, executable, failure.getMessage()));
    }
  }

  private List<EarlierBuild> checkouts() {
    return getSettings().get().getSince().getFiles().stream()
        .filter(Checkout::isAt)
        .map(
            root ->
                new Checkout(root.toPath(), path(getRoot()))
                    .find(path(getHome()), paths(getClasses()), paths(getClasspath())))
        .toList();
  }

  static BuildLog logOf(Task task) {
    Logger logger = task.getLogger();
    return new BuildLog(
        logger::lifecycle, logger::warn, logger::error, "%s:%d: error: %s", "%s:%d: warning: %s");
  }

  private static Path path(DirectoryProperty folder) {
    return folder.get().getAsFile().toPath();
  }

  private static Settings settings(ValidPathExtension chosen) {
    return new Settings(
        chosen.getConfidence().get(),
        chosen.getFailOn().get(),
        chosen.getAllowIncomplete().get(),
        chosen.getRules().get(),
        paths(chosen.getModels()),
        chosen.getHeap().getOrNull(),
        chosen.getArguments().get());
  }

  private static List<Path> paths(FileCollection files) {
    return files.getFiles().stream().map(File::toPath).toList();
  }
}
