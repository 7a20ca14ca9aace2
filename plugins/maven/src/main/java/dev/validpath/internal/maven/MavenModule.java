package dev.validpath.internal.maven;

import dev.validpath.internal.plugin.BuildFailure;
import dev.validpath.internal.plugin.BuildLog;
import dev.validpath.internal.plugin.Subject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.ConfigurationContainer;
import org.apache.maven.project.MavenProject;
import org.apache.maven.toolchain.ToolchainManager;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Where a module keeps its code, and how it compiles that. */
record MavenModule(MavenProject project, MavenSession session, boolean withTests) {
  private static final String COMPILER = "org.apache.maven.plugins:maven-compiler-plugin";
  private static final List<String> OTHER_LANGUAGES = List.of("kotlin", "scala", "groovy");

  List<Path> classes() {
    Path main = Path.of(project.getBuild().getOutputDirectory());
    return withTests
        ? List.of(main, Path.of(project.getBuild().getTestOutputDirectory()))
        : List.of(main);
  }

  /** Or a check that was run too early would pass. */
  void requireCompiled(BuildLog log) throws BuildFailure {
    requireCompiled(roots("main"), classes().get(0), "compile", log);
    if (withTests) {
      requireCompiled(roots("test"), classes().get(1), "test-compile", log);
    }
  }

  private void requireCompiled(List<Path> roots, Path output, String phase, BuildLog log)
      throws BuildFailure {
    if (project.getPackaging().equals("pom")
        || Subject.holds(output, ".class")
        || roots.stream()
            .noneMatch(root -> Subject.holds(root, ".java", ".kt", ".scala", ".groovy"))) {
      return;
    }
    String problem = "there are sources, but no classes in " + output;
    if (!project.hasLifecyclePhase(phase) && !skipsMain()) {
      throw new BuildFailure(problem + "; run the phase " + phase + " first");
    }
    log.warning().accept("The build compiles nothing here: " + problem);
  }

  private boolean skipsMain() {
    return compilerSettings("skipMain").anyMatch(each -> Boolean.parseBoolean(each.getValue()))
        || Stream.of(session.getUserProperties(), project.getProperties())
            .anyMatch(each -> Boolean.parseBoolean(each.getProperty("maven.main.skip")));
  }

  /** The other languages' plugins name their folders only when they run. */
  private List<Path> roots(String sourceSet) {
    return Stream.concat(
            (sourceSet.equals("main")
                    ? project.getCompileSourceRoots()
                    : project.getTestCompileSourceRoots())
                .stream(),
            OTHER_LANGUAGES.stream().map(language -> "src/" + sourceSet + "/" + language))
        .map(home()::resolve)
        .toList();
  }

  List<Path> sources() {
    List<Path> sources = new ArrayList<>(roots("main"));
    if (withTests) {
      sources.addAll(roots("test"));
    }
    compilerSettings("compileSourceRoots")
        .flatMap(
            roots -> roots.getChildCount() == 0 ? Stream.of(roots) : Stream.of(roots.getChildren()))
        .filter(root -> root.getValue() != null)
        .forEach(root -> sources.add(home().resolve(root.getValue())));
    // Traces pass through the modules that this one calls. Those have been built by now.
    for (MavenProject sibling :
        session.getProjectDependencyGraph().getUpstreamProjects(project, /* transitive= */ true)) {
      sources.addAll(new MavenModule(sibling, session, false).roots("main"));
    }
    return sources;
  }

  /** The home of the JDK that the compiler takes: its own toolchain's, the build's, or Maven's. */
  Path jdk(ToolchainManager toolchains) {
    return compilerSettings("jdkToolchain")
        .map(
            wanted ->
                Stream.of(wanted.getChildren())
                    .collect(
                        Collectors.toMap(
                            Xpp3Dom::getName, each -> String.valueOf(each.getValue()))))
        .flatMap(wanted -> toolchains.getToolchains(session, "jdk", wanted).stream())
        .findFirst()
        .or(() -> Optional.ofNullable(toolchains.getToolchainFromBuildContext("jdk", session)))
        .map(toolchain -> toolchain.findTool("java"))
        .map(java -> Path.of(java, "..", "..").normalize())
        .orElse(Path.of(System.getProperty("java.home")));
  }

  /** An element of the compiler's configuration, from each execution that has it. */
  private Stream<Xpp3Dom> compilerSettings(String name) {
    return Stream.ofNullable(project.getPlugin(COMPILER))
        .flatMap(plugin -> Stream.concat(Stream.of(plugin), plugin.getExecutions().stream()))
        .map(ConfigurationContainer::getConfiguration)
        .flatMap(
            each ->
                Stream.ofNullable(
                    each instanceof Xpp3Dom settings ? settings.getChild(name) : null));
  }

  Path home() {
    return project.getBasedir().toPath();
  }

  Path reports() {
    return Path.of(project.getBuild().getDirectory(), "validpath");
  }
}
