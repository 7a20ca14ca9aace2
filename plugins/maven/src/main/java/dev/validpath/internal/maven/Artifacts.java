package dev.validpath.internal.maven;

import dev.validpath.internal.plugin.BuildFailure;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.project.DefaultDependencyResolutionRequest;
import org.apache.maven.project.DependencyResolutionException;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.ArtifactProperties;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;

/** Resolves the files that a check needs. */
record Artifacts(RepositorySystem repositories, ProjectDependenciesResolver dependencies) {
  /** It is no dependency of the plugin, as what it bundles would join Maven's class path. */
  Path executable(String version, MavenModule module) throws BuildFailure {
    try {
      return repositories
          .resolveArtifact(
              module.session().getRepositorySession(),
              new ArtifactRequest(
                  new DefaultArtifact("dev.validpath", "validpath", "executable", "jar", version),
                  module.project().getRemotePluginRepositories(),
                  null))
          .getArtifact()
          .getFile()
          .toPath();
    } catch (ArtifactResolutionException e) {
      throw new BuildFailure("cannot get ValidPath's executable JAR: " + e.getMessage());
    }
  }

  List<Path> classpath(MavenModule module) throws BuildFailure {
    return module.withTests()
        ? testClasspath(module)
        : module.project().getArtifacts().stream()
            .filter(artifact -> artifact.getArtifactHandler().isAddedToClasspath())
            .map(artifact -> artifact.getFile().toPath())
            .toList();
  }

  /** The goals do not ask for this scope: after {@code compile} a sibling has no test JAR yet. */
  private List<Path> testClasspath(MavenModule module) throws BuildFailure {
    try {
      return dependencies
          .resolve(
              new DefaultDependencyResolutionRequest(
                  module.project(), module.session().getRepositorySession()))
          .getDependencies()
          .stream()
          .map(Dependency::getArtifact)
          .filter(
              artifact ->
                  Boolean.parseBoolean(
                      artifact.getProperty(ArtifactProperties.CONSTITUTES_BUILD_PATH, "false")))
          .map(artifact -> artifact.getFile().toPath())
          .toList();
    } catch (DependencyResolutionException e) {
      throw new BuildFailure("cannot get the tests' class path: " + e.getMessage());
    }
  }
}
