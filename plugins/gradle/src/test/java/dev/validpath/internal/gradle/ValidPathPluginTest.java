package dev.validpath.internal.gradle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.validpath.gradle.ValidPathExtension;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.tools.ToolProvider;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.VerificationException;
import org.gradle.testfixtures.ProjectBuilder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the tasks' actions without Gradle itself. {@code scripts/plugins} runs whole builds. */
class ValidPathPluginTest {
  @TempDir Path folder;
  private Project project;

  @BeforeEach
  void applyPlugins() {
    project = ProjectBuilder.builder().withProjectDir(folder.toFile()).build();
    project.getPlugins().apply("dev.validpath");
    project.getPlugins().apply("java");
    project.getDependencies().add("validpath", project.files(System.getProperty("validpath.jar")));
  }

  @Test
  void checkRunsATaskForEachSourceSet() {
    project.getExtensions().getByType(SourceSetContainer.class).create("extra");
    Task check = project.getTasks().getByName("check");
    assertThat(check.getTaskDependencies().getDependencies(check))
        .extracting(Task::getName)
        .contains("validpathCheck", "validpathCheckTest", "validpathCheckExtra");
  }

  @Test
  void aFaultFailsTheTaskUntilItIsInTheBaseline() throws IOException {
    compileReturning("null");
    assertThatThrownBy(() -> run("validpathCheck"))
        .isInstanceOf(VerificationException.class)
        .hasMessageContainingAll("1 finding", "gradle validpathBaseline", "validpath:ignore");
    assertThat(report("sarif")).content().contains("src/main/java/Cart.java");

    run("validpathBaseline");
    run("validpathCheck");
    assertThat(report("sarif")).content().doesNotContain("Cart.java");
  }

  @Test
  void aCleanProjectPassesAndGetsNoBaseline() throws IOException {
    compileReturning("\"tea\"");
    run("validpathCheck");
    assertThat(report("json")).content().contains("\"findings\": []", "\"complete\": true");
    run("validpathBaseline");
    assertThat(folder.resolve("validpath.baseline")).doesNotExist();
  }

  @Test
  void anIncompleteCheckFailsUnlessThatIsAllowed() throws IOException {
    Files.writeString(compileReturning("\"tea\"").resolve("Damaged.class"), "damaged");
    settings().getFailOn().set("never");
    assertThatThrownBy(() -> run("validpathCheck")).hasMessageContaining("incomplete");
    settings().getAllowIncomplete().set(true);
    run("validpathCheck");
    assertThat(report("json")).content().contains("Damaged.class");
  }

  @Test
  void aDamagedJarOnTheClassPathIsPassedOverAndNamedEachTime() throws IOException {
    compileReturning("\"tea\"");
    Path jar = Files.writeString(folder.resolve("broken.jar"), "damaged");
    project.getDependencies().add("implementation", project.files(jar));
    for (int time = 0; time < 2; time++) {
      run("validpathCheck");
      assertThat(report("json").resolveSibling("messages"))
          .content()
          .containsOnlyOnce("broken.jar is no JAR");
    }
  }

  @Test
  void aDamagedJarThatTheUserNamesIsAnError() throws IOException {
    compileReturning("\"tea\"");
    Path jar = Files.writeString(folder.resolve("broken.jar"), "damaged");
    settings().getArguments().add("--classpath=" + jar);
    assertThatThrownBy(() -> run("validpathCheck")).hasMessageContaining("broken.jar: not a JAR");
  }

  @Test
  void aWrongSettingIsNamed() throws IOException {
    compileReturning("\"tea\"");
    settings().getRules().add("null-derefrence");
    assertThatThrownBy(() -> run("validpathCheck")).hasMessageContaining("null-dereference");
    settings().getFailOn().set("often");
    assertThatThrownBy(() -> run("validpathCheck")).hasMessageContaining("failOn must be");
  }

  private Path compileReturning(String value) throws IOException {
    Path source =
        Files.writeString(
            Files.createDirectories(folder.resolve("src/main/java")).resolve("Cart.java"),
            """
            public class Cart {
              private static String find() { return %s; }
              public int size() { return find().length(); }
            }
            """
                .formatted(value));
    Path classes = Files.createDirectories(folder.resolve("build/classes/java/main"));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-d", classes.toString(), source.toString()))
        .isZero();
    return classes;
  }

  private void run(String task) {
    SourceSetTask action = (SourceSetTask) project.getTasks().getByName(task);
    action.run();
    if (action instanceof CheckTask) {
      VerdictTask verdict = (VerdictTask) project.getTasks().getByName("validpathVerdict");
      verdict.getChecks().set(Map.of(action.getReports().get().getAsFile(), "validpathBaseline"));
      verdict.run();
    }
  }

  private ValidPathExtension settings() {
    return project.getExtensions().getByType(ValidPathExtension.class);
  }

  private Path report(String format) {
    return folder.resolve("build/reports/validpath/main/validpath." + format);
  }
}
