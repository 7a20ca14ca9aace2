package dev.validpath.internal.maven;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.maven.model.Build;
import org.apache.maven.project.DefaultDependencyResolutionRequest;
import org.apache.maven.project.DependencyResolutionException;
import org.apache.maven.project.DependencyResolutionResult;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.ArtifactProperties;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.repository.WorkspaceReader;
import org.eclipse.aether.repository.WorkspaceRepository;
import org.jspecify.annotations.Nullable;

/**
 * Resolves class paths. Maven would do that before a goal starts, but it fails on whatever a
 * sibling has not packed yet, such as an assembly.
 */
record Dependencies(ProjectDependenciesResolver resolver) {
  /**
   * The entries that could be resolved.
   *
   * @param modules the reactor that the project is part of
   * @param unresolved told why, if some could not
   */
  List<Path> classpath(
      MavenProject project,
      List<MavenProject> modules,
      RepositorySystemSession session,
      boolean withTests,
      Consumer<String> unresolved) {
    DefaultRepositorySystemSession withModules = new DefaultRepositorySystemSession(session);
    withModules.setWorkspaceReader(new CompiledModules(modules, session.getWorkspaceReader()));
    Predicate<Dependency> wanted =
        dependency ->
            (withTests || !dependency.getScope().equals("test"))
                && Boolean.parseBoolean(
                    dependency
                        .getArtifact()
                        .getProperty(ArtifactProperties.CONSTITUTES_BUILD_PATH, "false"));
    DependencyResolutionResult result;
    try {
      result =
          resolver.resolve(
              new DefaultDependencyResolutionRequest(project, withModules)
                  .setResolutionFilter(
                      (node, parents) ->
                          node.getDependency() != null && wanted.test(node.getDependency())));
    } catch (DependencyResolutionException e) {
      unresolved.accept(String.valueOf(e.getMessage()));
      result = e.getResult();
    }
    return result.getResolvedDependencies().stream()
        .filter(wanted)
        .map(dependency -> dependency.getArtifact().getFile().toPath())
        .toList();
  }

  /**
   * Stands in for the JARs that modules have not made, with their classes.
   *
   * @param packed knows those that they have made in this run
   */
  private record CompiledModules(List<MavenProject> modules, @Nullable WorkspaceReader packed)
      implements WorkspaceReader {
    @Override
    public WorkspaceRepository getRepository() {
      return new WorkspaceRepository("validpath", modules.get(0).getBasedir());
    }

    @Override
    public @Nullable File findArtifact(Artifact artifact) {
      File known = packed == null ? null : packed.findArtifact(artifact);
      if (known != null) {
        return known;
      }
      MavenProject module =
          modulesOf(artifact)
              .filter(each -> each.getVersion().equals(artifact.getBaseVersion()))
              .findFirst()
              .orElse(null);
      if (module == null || artifact.getExtension().equals("pom")) {
        return module == null ? null : module.getFile();
      }
      Build build = module.getBuild();
      File classes =
          new File(
              artifact.getClassifier().equals("tests")
                  ? build.getTestOutputDirectory()
                  : build.getOutputDirectory());
      return classes.isDirectory() ? classes : null;
    }

    @Override
    public List<String> findVersions(Artifact artifact) {
      return modulesOf(artifact).map(MavenProject::getVersion).toList();
    }

    private Stream<MavenProject> modulesOf(Artifact artifact) {
      return modules.stream()
          .filter(
              each ->
                  each.getGroupId().equals(artifact.getGroupId())
                      && each.getArtifactId().equals(artifact.getArtifactId()));
    }
  }
}
