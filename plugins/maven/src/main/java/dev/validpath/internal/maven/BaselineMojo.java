package dev.validpath.internal.maven;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.plugin.BuildCheck;
import dev.validpath.internal.plugin.BuildFailure;
import java.nio.file.Path;
import javax.inject.Inject;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.eclipse.aether.RepositorySystem;

/** Accepts a module's present findings, so that check shows only new ones. */
@Mojo(
    name = "baseline",
    requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
    threadSafe = true)
public final class BaselineMojo extends ModuleMojo {
  @Inject
  public BaselineMojo(RepositorySystem repositories, ProjectDependenciesResolver dependencies) {
    super(new Artifacts(repositories, dependencies));
  }

  @Override
  void run(BuildCheck check, Path baselineFile) throws BuildFailure {
    Path file = baselineFile.normalize();
    if (!file.startsWith(check.subject().home())
        && !String.valueOf(file.getFileName()).contains(requireNonNull(project).getArtifactId())) {
      throw new BuildFailure(
          "cannot write "
              + file
              + ": other modules may have their findings there;"
              + " choose a file in the module's folder, or one named after its artifactId");
    }
    check.writeBaseline(file);
  }
}
