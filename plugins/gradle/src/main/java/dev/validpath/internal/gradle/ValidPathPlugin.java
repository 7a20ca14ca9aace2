package dev.validpath.internal.gradle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.validpath.gradle.ValidPathExtension;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.file.RegularFile;
import org.gradle.api.plugins.JavaBasePlugin;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.TaskProvider;

/** Gives each source set a check, which {@code check} runs, and a task to write its baseline. */
public final class ValidPathPlugin implements Plugin<Project> {
  private static final String NAME = "validpath";

  @Override
  public void apply(Project project) {
    ValidPathExtension settings = project.getExtensions().create(NAME, ValidPathExtension.class);
    settings.getConfidence().convention("medium");
    settings.getAllowIncomplete().convention(false);
    Configuration executable = project.getConfigurations().create(NAME);
    executable.setCanBeConsumed(false);
    executable.defaultDependencies(
        defaults ->
            defaults.add(
                project
                    .getDependencies()
                    .create("dev.validpath:validpath:" + version() + ":executable@jar")));
    project
        .getPlugins()
        .withType(
            JavaBasePlugin.class,
            java ->
                project
                    .getExtensions()
                    .getByType(SourceSetContainer.class)
                    .all(sourceSet -> addTasks(project, sourceSet)));
  }

  private static void addTasks(Project project, SourceSet sourceSet) {
    String name = sourceSet.getName();
    RegularFile baseline =
        project
            .getLayout()
            .getProjectDirectory()
            .file((SourceSet.isMain(sourceSet) ? NAME : NAME + "-" + name) + ".baseline");
    TaskProvider<BaselineTask> accept =
        project
            .getTasks()
            .register(
                taskName("validpathBaseline", sourceSet),
                BaselineTask.class,
                task -> {
                  connect(task, sourceSet, "tmp/validpath/");
                  task.setDescription("Accepts ValidPath's findings in the " + name + " classes.");
                  task.getBaseline().convention(baseline);
                });
    TaskProvider<CheckTask> check =
        project
            .getTasks()
            .register(
                taskName("validpathCheck", sourceSet),
                CheckTask.class,
                task -> {
                  connect(task, sourceSet, "reports/validpath/");
                  task.setDescription("Checks the " + name + " classes with ValidPath.");
                  task.getBaseline().convention(baseline);
                  task.mustRunAfter(accept);
                });
    project.getTasks().named(JavaBasePlugin.CHECK_TASK_NAME, task -> task.dependsOn(check));
  }

  private static String taskName(String verb, SourceSet sourceSet) {
    return SourceSet.isMain(sourceSet) ? verb : sourceSet.getTaskName(verb, null);
  }

  private static void connect(SourceSetTask task, SourceSet sourceSet, String folder) {
    Project project = task.getProject();
    task.setGroup(JavaBasePlugin.VERIFICATION_GROUP);
    task.getHome().set(project.getLayout().getProjectDirectory());
    task.getClasses().from(sourceSet.getOutput().getClassesDirs());
    // What will run comes first, as the compiler may have seen only an API.
    task.getClasspath()
        .from(
            project.provider(
                () ->
                    sourceSet
                        .getRuntimeClasspath()
                        .plus(sourceSet.getCompileClasspath())
                        .minus(sourceSet.getOutput())));
    task.getSources().from(sourceSet.getAllJava().getSourceDirectories());
    task.getExecutable().from(project.getConfigurations().getByName(NAME));
    task.getSettings().set(project.getExtensions().getByType(ValidPathExtension.class));
    task.getReports()
        .convention(project.getLayout().getBuildDirectory().dir(folder + sourceSet.getName()));
  }

  private static String version() {
    try (InputStream in = requireNonNull(ValidPathPlugin.class.getResourceAsStream("version"))) {
      return new String(in.readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
