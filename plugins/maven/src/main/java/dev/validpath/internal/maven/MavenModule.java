package dev.validpath.internal.maven;

import dev.validpath.internal.plugin.BuildFailure;
import dev.validpath.internal.plugin.Subject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;

/** Where a module keeps its code. */
record MavenModule(MavenProject project, MavenSession session, boolean withTests) {
  boolean hasClasses() {
    return classes().stream().anyMatch(folder -> Subject.holds(folder, ".class"));
  }

  /** Or a check that was run too early would pass. */
  void requireCompiled() throws BuildFailure {
    requireCompiled(
        project.getCompileSourceRoots(), project.getBuild().getOutputDirectory(), "compile");
    if (withTests) {
      requireCompiled(
          project.getTestCompileSourceRoots(),
          project.getBuild().getTestOutputDirectory(),
          "test-compile");
    }
  }

  private void requireCompiled(List<String> roots, String output, String phase)
      throws BuildFailure {
    if (!project.getPackaging().equals("pom")
        && !Subject.holds(Path.of(output), ".class")
        && roots.stream().anyMatch(root -> Subject.holds(Path.of(root), ".java"))) {
      throw new BuildFailure(
          "there are sources, but no classes in " + output + "; run the phase " + phase + " first");
    }
  }

  Subject subject(List<Path> classpath) {
    List<String> sources = new ArrayList<>(project.getCompileSourceRoots());
    if (withTests) {
      sources.addAll(project.getTestCompileSourceRoots());
    }
    // Traces pass through the modules that this one calls. Those have been built by now.
    for (MavenProject sibling :
        session.getProjectDependencyGraph().getUpstreamProjects(project, /* transitive= */ true)) {
      sources.addAll(sibling.getCompileSourceRoots());
    }
    return new Subject(
        project.getBasedir().toPath(),
        classes(),
        classpath,
        sources.stream().map(Path::of).toList());
  }

  Path reports() {
    return Path.of(project.getBuild().getDirectory(), "validpath");
  }

  private List<Path> classes() {
    Path main = Path.of(project.getBuild().getOutputDirectory());
    return withTests
        ? List.of(main, Path.of(project.getBuild().getTestOutputDirectory()))
        : List.of(main);
  }
}
