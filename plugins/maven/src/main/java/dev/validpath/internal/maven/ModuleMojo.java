package dev.validpath.internal.maven;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.plugin.BuildCheck;
import dev.validpath.internal.plugin.BuildFailure;
import dev.validpath.internal.plugin.BuildLog;
import dev.validpath.internal.plugin.Settings;
import dev.validpath.internal.plugin.Subject;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** The parameters of both goals, and what they do for each module. */
abstract class ModuleMojo extends AbstractMojo {
  /** The lowest confidence to show: low, medium or high. */
  @Parameter(property = "validpath.confidence")
  String confidence = "medium";

  /** The lowest confidence that fails the build, or never. Default: whatever is shown. */
  @Parameter(property = "validpath.failOn")
  @Nullable String failOn;

  /** Whether a check that had to leave something out only warns. */
  @Parameter(property = "validpath.allowIncomplete")
  boolean allowIncomplete;

  /** The module's accepted findings. Default: validpath.baseline, if the module has one. */
  @Parameter(property = "validpath.baseline")
  @Nullable File baseline;

  /** Earlier JARs or folders of classes, whose findings are not shown. */
  @Parameter(property = "validpath.since")
  List<File> since = new ArrayList<>();

  /** Files of library models. */
  @Parameter(property = "validpath.models")
  List<File> models = new ArrayList<>();

  /** The rules to check, or all. Default: as on the command line. */
  @Parameter(property = "validpath.rules")
  List<String> rules = new ArrayList<>();

  /** Whether test classes are checked too. */
  @Parameter(property = "validpath.tests")
  boolean tests;

  /** The largest heap for the check, such as 4g. Default: a quarter of the memory. */
  @Parameter(property = "validpath.heap")
  @Nullable String heap;

  /** More arguments for validpath check, such as --exclude=com.example.generated. */
  @Parameter(property = "validpath.arguments")
  List<String> arguments = new ArrayList<>();

  /** Whether to do nothing. */
  @Parameter(property = "validpath.skip")
  boolean skip;

  @Parameter(defaultValue = "${maven.test.skip}", readonly = true)
  boolean testsAreNotCompiled;

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  @Nullable MavenProject project;

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  @Nullable MavenSession session;

  @Parameter(defaultValue = "${plugin.version}", readonly = true, required = true)
  String version = "";

  private final Artifacts artifacts;

  ModuleMojo(Artifacts artifacts) {
    this.artifacts = artifacts;
  }

  abstract void run(BuildCheck check, Path baselineFile) throws BuildFailure;

  @Override
  public final void execute() throws MojoFailureException {
    if (skip) {
      getLog().info("Skipped");
      return;
    }
    MavenModule module =
        new MavenModule(
            requireNonNull(project), requireNonNull(session), tests && !testsAreNotCompiled);
    try {
      module.requireCompiled();
      if (!module.hasClasses()) {
        getLog().info("No classes to check");
        return;
      }
      Subject subject = module.subject(artifacts.classpath(module));
      run(
          new BuildCheck(
              artifacts.executable(version, module), subject, settings(), module.reports(), log()),
          baseline != null ? baseline.toPath() : subject.home().resolve("validpath.baseline"));
    } catch (BuildFailure failure) {
      throw new MojoFailureException(failure.getMessage(), failure);
    }
  }

  private Settings settings() {
    return new Settings(
        confidence,
        failOn,
        allowIncomplete,
        rules,
        models.stream().map(File::toPath).toList(),
        since.stream().map(File::toPath).toList(),
        heap,
        arguments);
  }

  private BuildLog log() {
    // Bytecode has no columns, and IDEs expect one.
    String format = "%s:[%d,1] %s";
    return new BuildLog(getLog()::info, getLog()::warn, getLog()::error, format, format);
  }
}
