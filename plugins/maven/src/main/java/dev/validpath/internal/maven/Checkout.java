package dev.validpath.internal.maven;

import dev.validpath.internal.plugin.BuildFailure;
import dev.validpath.internal.plugin.BuildLog;
import dev.validpath.internal.plugin.EarlierBuild;
import dev.validpath.internal.plugin.Subject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.DefaultProjectBuildingRequest;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectBuilder;
import org.apache.maven.project.ProjectBuildingException;
import org.apache.maven.project.ProjectBuildingRequest;
import org.apache.maven.project.ProjectBuildingResult;
import org.eclipse.aether.DefaultRepositoryCache;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.SessionData;

/** Another compiled checkout of the project, in which each module finds its old self. */
record Checkout(
    Path root, MavenSession session, ProjectBuilder builder, Dependencies dependencies) {
  static boolean isAt(Path folder) {
    return Files.isRegularFile(folder.resolve("pom.xml"));
  }

  /** The module as it was there, with the dependencies that its POM had there. */
  EarlierBuild find(MavenModule module, BuildLog log) throws BuildFailure {
    // Both checkouts have artifacts of the same names, so nothing that Maven remembers will do.
    DefaultRepositorySystemSession apart =
        new DefaultRepositorySystemSession(session.getRepositorySession());
    apart.setCache(new DefaultRepositoryCache()).setWorkspaceReader(null);
    List<MavenProject> modules = modules(apart);
    MavenProject old =
        modules.stream()
            .filter(each -> each.getArtifactId().equals(module.project().getArtifactId()))
            .max(
                Comparator.comparing(
                    each -> each.getGroupId().equals(module.project().getGroupId())))
            .orElse(null);
    List<Path> classes =
        old == null
            ? List.of()
            : new MavenModule(old, session, module.withTests())
                .classes().stream().filter(folder -> Subject.holds(folder, ".class")).toList();
    if (old == null || classes.isEmpty()) {
      log.warning().accept(root + " has no classes of this module, so all of its findings are new");
      return EarlierBuild.NONE;
    }
    return new EarlierBuild(
        classes,
        dependencies.classpath(
            old,
            modules,
            apart,
            module.withTests(),
            cause -> log.warning().accept("In " + root + ", so old findings may show: " + cause)));
  }

  /** They are read once for the whole build. */
  private List<MavenProject> modules(RepositorySystemSession repositories) throws BuildFailure {
    SessionData shared = session.getRepositorySession().getData();
    String key = "validpath.checkout:" + root;
    if (shared.get(key) instanceof MavenProject[] known) {
      return List.of(known);
    }
    // Maven 3.8 would take each parent for the one of that name in today's checkout.
    System.setProperty("maven.defaultProjectBuilder.disableGlobalModelCache", "true");
    ProjectBuildingRequest request =
        new DefaultProjectBuildingRequest(session.getProjectBuildingRequest())
            .setRepositorySession(repositories)
            .setProcessPlugins(false)
            .setResolveDependencies(false);
    try {
      MavenProject[] modules =
          builder
              .build(List.of(root.resolve("pom.xml").toFile()), /* recursive= */ true, request)
              .stream()
              .map(ProjectBuildingResult::getProject)
              .toArray(MavenProject[]::new);
      shared.set(key, modules);
      return List.of(modules);
    } catch (ProjectBuildingException e) {
      throw new BuildFailure("cannot read the checkout " + root + ": " + e.getMessage());
    }
  }
}
