package dev.validpath.internal.maven;

import static java.util.Objects.requireNonNullElse;

import dev.validpath.internal.plugin.ModuleOutcome;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.maven.execution.ExecutionListener;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.SessionData;

/**
 * Collects the outcomes of a goal's executions in all modules, to tell which is the last. What they
 * share is of the JDK's types, because modules may each load the plugin anew.
 */
final class Reactor {
  private final MavenSession session;
  private final MojoExecution execution;
  private final LifecycleExecutor lifecycle;

  Reactor(MavenSession session, MojoExecution execution, LifecycleExecutor lifecycle) {
    this.session = session;
    this.execution = execution;
    this.lifecycle = lifecycle;
  }

  /** The project that Maven was started on, even if {@code --projects} leaves it out. */
  MavenProject root() {
    return session.getAllProjects().stream()
        .filter(MavenProject::isExecutionRoot)
        .findFirst()
        .orElseGet(session::getTopLevelProject);
  }

  /** Runs an action if this is the goal's first execution in the build. */
  void onFirst(Runnable action) {
    synchronized (data()) {
      if (data().get(key("pending")) == null) {
        data().set(key("pending"), planned());
        data().set(key("outcomes"), new Supplier<?>[0]);
        action.run();
      }
    }
  }

  /** Adds an execution's outcomes. Returns those of the whole build if it is the last, or none. */
  List<ModuleOutcome> finish(MavenProject project, List<ModuleOutcome> outcomes) {
    synchronized (data()) {
      if (outcomes.stream().anyMatch(ModuleOutcome::fails)) {
        withholdArtifacts();
      }
      List<Supplier<?>> earlier = List.of((Supplier<?>[]) data().get(key("outcomes")));
      List<Supplier<?>> all = new ArrayList<>(earlier);
      // Not JSON yet: a build of one module never needs it, and Gson is slow to start.
      outcomes.forEach(outcome -> all.add(outcome::toJson));
      data().set(key("outcomes"), all.toArray(Supplier<?>[]::new));
      List<String> pending = new ArrayList<>(List.of((String[]) data().get(key("pending"))));
      pending.remove(nameOf(project, execution));
      data().set(key("pending"), pending.toArray(String[]::new));
      return pending.isEmpty()
          ? Stream.concat(
                  earlier.stream().map(json -> ModuleOutcome.fromJson((String) json.get())),
                  outcomes.stream())
              .distinct()
              .toList()
          : List.of();
    }
  }

  /**
   * A root that is no module's parent is built last, so its {@code clean} comes after the verdict.
   */
  void keepUntilEnd(List<Path> reports) {
    Map<Path, byte[]> contents = new HashMap<>();
    try {
      for (Path report : reports) {
        contents.put(report, Files.readAllBytes(report));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    ExecutionListener others = session.getRequest().getExecutionListener();
    InvocationHandler restoring =
        (proxy, event, arguments) -> {
          if (event.getName().equals("sessionEnded")) {
            for (Path report : reports.stream().filter(Files::notExists).toList()) {
              Files.createDirectories(report.getParent());
              Files.write(report, contents.get(report));
            }
          }
          return others == null ? null : event.invoke(others, arguments);
        };
    session
        .getRequest()
        .setExecutionListener(
            (ExecutionListener)
                Proxy.newProxyInstance(
                    ExecutionListener.class.getClassLoader(),
                    new Class<?>[] {ExecutionListener.class},
                    restoring));
  }

  /**
   * The build goes on to the other modules, but it is going to fail, so it must publish nothing.
   */
  private void withholdArtifacts() {
    for (MavenProject project : session.getProjects()) {
      Stream.of(
              "maven.install.skip",
              "maven.deploy.skip",
              "skipNexusStagingDeployMojo",
              "skipPublishing")
          .forEach(property -> project.getProperties().setProperty(property, "true"));
    }
  }

  /**
   * A module whose plan is unknown is not waited for. The verdict then comes early, never not at
   * all.
   */
  private String[] planned() {
    String defaultGoals = requireNonNullElse(session.getTopLevelProject().getDefaultGoal(), "");
    String[] goals =
        session.getGoals().isEmpty()
            ? defaultGoals.strip().split("\\s+", -1)
            : session.getGoals().toArray(String[]::new);
    List<String> names = new ArrayList<>();
    for (MavenProject project : session.getProjects()) {
      MavenSession own = session.clone();
      own.setCurrentProject(project);
      try {
        lifecycle
            .calculateExecutionPlan(own, /* setup= */ false, goals)
            .getMojoExecutions()
            .stream()
            .filter(each -> each.getPlugin().getKey().equals(execution.getPlugin().getKey()))
            .filter(each -> each.getVersion().equals(execution.getVersion()))
            .filter(each -> each.getGoal().equals(execution.getGoal()))
            .map(each -> nameOf(project, each))
            .distinct()
            .forEach(names::add);
      } catch (Exception unplannable) {
        // Maven reports the cause itself when it gets to that module.
      }
    }
    return names.toArray(String[]::new);
  }

  private static String nameOf(MavenProject project, MojoExecution execution) {
    return project.getId() + "@" + execution.getExecutionId();
  }

  private String key(String name) {
    return "validpath." + execution.getVersion() + "." + execution.getGoal() + "." + name;
  }

  private SessionData data() {
    return session.getRepositorySession().getData();
  }
}
