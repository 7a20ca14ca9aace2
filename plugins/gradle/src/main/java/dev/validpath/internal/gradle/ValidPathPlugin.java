package dev.validpath.internal.gradle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.validpath.gradle.ValidPathExtension;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.file.RegularFile;
import org.gradle.api.plugins.JavaBasePlugin;
import org.gradle.api.provider.MapProperty;
import org.gradle.api.provider.Provider;
import org.gradle.api.provider.ProviderFactory;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.compile.JavaCompile;
import org.gradle.jvm.toolchain.JavaCompiler;
import org.gradle.jvm.toolchain.JavaInstallationMetadata;

/** Gives each source set a check, which {@code check} runs, and a task to write its baseline. */
public final class ValidPathPlugin implements Plugin<Project> {
  private static final String NAME = "validpath";
  private static final String VERDICT = "validpathVerdict";

  @Override
  public void apply(Project project) {
    ValidPathExtension settings = project.getExtensions().create(NAME, ValidPathExtension.class);
    settings.getConfidence().convention("medium");
    settings.getFailOn().convention("high");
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
    TaskProvider<?> verdict = verdictFor(project);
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
                  task.finalizedBy(verdict);
                  task.getOutputs().upToDateWhen(self -> ((CheckTask) self).lastPassed());
                });
    Provider<Map<File, String>> ifScheduled =
        project.provider(
            () ->
                check.get().getEnabled() && project.getGradle().getTaskGraph().hasTask(check.get())
                    ? Map.of(check.get().getReports().get().getAsFile(), accept.getName())
                    : Map.of());
    verdict.configure(task -> checksOf(task.mustRunAfter(check)).putAll(ifScheduled));
    project.getTasks().named(JavaBasePlugin.CHECK_TASK_NAME, task -> task.dependsOn(check));
  }

  /**
   * The build's one verdict. Each project may have loaded the plugin anew, so it knows that task by
   * Gradle's types alone. Projects that are isolated from each other get one each.
   */
  private static TaskProvider<?> verdictFor(Project project) {
    String isolation = "org.gradle.unsafe.isolated-projects";
    ProviderFactory providers = project.getProviders();
    Project root =
        providers
                .systemProperty(isolation)
                .orElse(providers.gradleProperty(isolation))
                .getOrElse("")
                .equals("true")
            ? project
            : project.getRootProject();
    if (root.getTasks().getNames().contains(VERDICT)) {
      return root.getTasks().named(VERDICT);
    }
    return root.getTasks()
        .register(
            VERDICT,
            VerdictTask.class,
            task -> {
              task.setDescription(
                  "Gathers the findings of ValidPath's checks, and fails if any must.");
              task.getRoot().set(root.getLayout().getProjectDirectory());
              task.getReports().set(root.getLayout().getBuildDirectory().dir("reports/" + NAME));
            });
  }

  @SuppressWarnings("unchecked") // It is VerdictTask.getChecks(), of whichever class loader.
  private static MapProperty<File, String> checksOf(Task verdict) {
    return (MapProperty<File, String>) requireNonNull(verdict.property("checks"));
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
    task.getSources()
        .from(
            sourceSet
                .getAllJava()
                .getSourceDirectories()
                .getAsFileTree()
                .matching(
                    files -> files.include("**/*.java", "**/*.kt", "**/*.groovy", "**/*.scala")));
    task.getSourceFolders().from(sourceSet.getAllJava().getSourceDirectories());
    task.getRoot().set(project.getRootDir());
    task.getNameSuffix().set(SourceSet.isMain(sourceSet) ? "" : ":" + sourceSet.getName());
    Provider<JavaInstallationMetadata> jdk =
        project
            .getTasks()
            .named(sourceSet.getCompileJavaTaskName(), JavaCompile.class)
            .flatMap(JavaCompile::getJavaCompiler)
            .map(JavaCompiler::getMetadata);
    task.getJdk().set(jdk.map(JavaInstallationMetadata::getInstallationPath));
    task.getJavaVersion()
        .set(jdk.map(each -> each.getJavaRuntimeVersion() + " " + Runtime.version()));
    ValidPathExtension settings = project.getExtensions().getByType(ValidPathExtension.class);
    task.getSince().from(settings.getSince().filter(file -> !Checkout.isAt(file)));
    task.getExecutable().from(project.getConfigurations().getByName(NAME));
    task.getSettings().set(settings);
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
