package dev.validpath.internal.maven;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.plugin.BuildCheck;
import dev.validpath.internal.plugin.BuildFailure;
import dev.validpath.internal.plugin.BuildLog;
import dev.validpath.internal.plugin.EarlierBuild;
import dev.validpath.internal.plugin.ModuleOutcome;
import dev.validpath.internal.plugin.Settings;
import dev.validpath.internal.plugin.Subject;
import dev.validpath.internal.plugin.Verdict;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** The parameters of both goals, and what they do for each module. */
abstract class ModuleMojo extends AbstractMojo {
  /** The lowest confidence to show: low, medium or high. */
  @Parameter(property = "validpath.confidence")
  String confidence = "medium";

  /** The lowest confidence that fails the build, or never. */
  @Parameter(property = "validpath.failOn")
  String failOn = "high";

  /** Whether a check that had to leave something out only warns. */
  @Parameter(property = "validpath.allowIncomplete")
  boolean allowIncomplete;

  /** The module's accepted findings. Default: validpath.baseline, if the module has one. */
  @Parameter(property = "validpath.baseline")
  @Nullable File baseline;

  /**
   * The root of another compiled checkout, or earlier JARs or classes, whose findings are not
   * shown.
   */
  @Parameter(property = "validpath.since")
  List<String> since = new ArrayList<>();

  /** Files of library models. */
  @Parameter(property = "validpath.models")
  List<String> models = new ArrayList<>();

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

  @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
  @Nullable MojoExecution execution;

  private final Services maven;

  ModuleMojo(Services maven) {
    this.maven = maven;
  }

  /**
   * Does the goal's work for one subject.
   *
   * @param baselineFile the subject's own; it differs from the module's for a later release's
   *     classes
   */
  abstract ModuleOutcome run(BuildCheck check, Path moduleBaseline, Path baselineFile)
      throws BuildFailure;

  @Override
  public final void execute() throws MojoFailureException {
    MavenModule module =
        new MavenModule(
            requireNonNull(project), requireNonNull(session), tests && !testsAreNotCompiled);
    Reactor reactor = new Reactor(module.session(), requireNonNull(execution), maven.lifecycle());
    MavenModule root = new MavenModule(reactor.root(), module.session(), false);
    Verdict verdict =
        new Verdict(
            root.home(),
            root.reports(),
            "mvn %s %s:baseline"
                .formatted(module.withTests() ? "test-compile" : "compile", plugin().getId()),
            log());
    // If the build ends before its verdict, those of an earlier build must not pass for its own.
    reactor.onFirst(
        () -> Verdict.reportsIn(root.reports()).forEach(report -> report.toFile().delete()));
    if (skip) {
      getLog().info("Skipped");
    }
    List<ModuleOutcome> all =
        reactor.finish(module.project(), skip ? List.of() : check(module, root.home()));
    try {
      if (!all.isEmpty()) {
        verdict.conclude(all);
        reactor.keepUntilEnd(Verdict.reportsIn(root.reports()));
      }
    } catch (BuildFailure failure) {
      throw new MojoFailureException(
          failure.getMessage()
              + (module.session().getProjects().size() > 1
                  ? "\nThen build every module again: a build resumed with -rf leaves the others unchecked."
                  : ""));
    }
  }

  private List<ModuleOutcome> check(MavenModule module, Path root) {
    String name = Subject.nameOf(module.home(), root);
    List<ModuleOutcome> outcomes = new ArrayList<>();
    try {
      module.requireCompiled(log());
      if (module.classes().stream().noneMatch(folder -> Subject.holds(folder, ".class"))) {
        getLog().info("No classes to check");
        return List.of(ModuleOutcome.unchecked(name, executable(), null));
      }
      Subject subject = subjectOf(name, module, root);
      Settings settings = settings(module, root);
      Path own = baseline != null ? baseline.toPath() : module.home().resolve("validpath.baseline");
      outcomes.add(
          run(new BuildCheck(executable(), subject, settings, module.reports(), log()), own, own));
      for (Map.Entry<String, Subject> version : MultiRelease.versionsOf(subject).entrySet()) {
        String suffixed =
            String.valueOf(own.getFileName())
                .replaceFirst("(\\.[^.]*)?$", "-" + version.getKey() + "$1");
        outcomes.add(
            run(
                new BuildCheck(
                    executable(),
                    version.getValue(),
                    settings,
                    module.reports().resolve(version.getKey()),
                    log()),
                own,
                own.resolveSibling(suffixed)));
      }
    } catch (BuildFailure failure) {
      getLog().error(failure.getMessage());
      outcomes.add(ModuleOutcome.unchecked(name, executable(), failure.getMessage()));
    }
    return outcomes;
  }

  private Subject subjectOf(String name, MavenModule module, Path root) throws BuildFailure {
    List<EarlierBuild> earlier = new ArrayList<>();
    for (String given : since) {
      Path path =
          Checkout.isAt(root.resolve(given))
              ? root.resolve(given).normalize()
              : locate(given, module, root);
      earlier.add(
          Checkout.isAt(path)
              ? new Checkout(path, module.session(), maven.projects(), maven.dependencies())
                  .find(module, log())
              : new EarlierBuild(List.of(path), null));
    }
    return new Subject(
        name,
        module.home(),
        module.classes(),
        maven
            .dependencies()
            .classpath(
                module.project(),
                module.session().getProjects(),
                module.session().getRepositorySession(),
                module.withTests(),
                cause -> getLog().warn("Some calls cannot be followed: " + cause)),
        module.sources(),
        EarlierBuild.of(earlier),
        module.jdk(maven.toolchains()));
  }

  /** A setting that all modules share may name a file that each has, or one at the root. */
  private static Path locate(String given, MavenModule module, Path root) {
    Path own = module.home().resolve(given);
    return (Files.exists(own) || !Files.exists(root.resolve(given)) ? own : root.resolve(given))
        .normalize();
  }

  private Settings settings(MavenModule module, Path root) {
    return new Settings(
        confidence,
        failOn,
        allowIncomplete,
        rules,
        models.stream().map(given -> locate(given, module, root)).toList(),
        heap,
        wholeArguments());
  }

  /** Maven splits a text at every comma, also at that of {@code --exclude=a,b}. */
  private List<String> wholeArguments() {
    Xpp3Dom element = requireNonNull(execution).getConfiguration().getChild("arguments");
    if (element != null && element.getChildCount() > 0) {
      return arguments;
    }
    List<String> whole = new ArrayList<>();
    for (String piece : arguments) {
      int last = whole.size() - 1;
      if (last >= 0 && whole.get(last).matches("--[\\w-]+=.*") && !piece.matches("[-@].*")) {
        whole.set(last, whole.get(last) + "," + piece);
      } else {
        whole.add(piece);
      }
    }
    return whole;
  }

  private PluginDescriptor plugin() {
    return requireNonNull(execution).getMojoDescriptor().getPluginDescriptor();
  }

  private Path executable() {
    return plugin().getArtifacts().stream()
        .filter(artifact -> "executable".equals(artifact.getClassifier()))
        .findFirst()
        .orElseThrow()
        .getFile()
        .toPath();
  }

  private BuildLog log() {
    // Bytecode has no columns, and IDEs expect one.
    String format = "%s:[%d,1] %s";
    return new BuildLog(getLog()::info, getLog()::warn, getLog()::error, format, format);
  }
}
