package dev.validpath.internal.maven;

import dev.validpath.internal.plugin.BuildCheck;
import dev.validpath.internal.plugin.BuildFailure;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.inject.Inject;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.eclipse.aether.RepositorySystem;

/** Checks a module's classes, and writes reports to target/validpath. */
@Mojo(
    name = "check",
    defaultPhase = LifecyclePhase.VERIFY,
    requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
    threadSafe = true)
public final class CheckMojo extends ModuleMojo {
  @Inject
  public CheckMojo(RepositorySystem repositories, ProjectDependenciesResolver dependencies) {
    super(new Artifacts(repositories, dependencies));
  }

  @Override
  void run(BuildCheck check, Path baselineFile) throws BuildFailure {
    if (baseline != null && !Files.exists(baselineFile)) {
      getLog().warn("There is no " + baselineFile + ", so it hides no finding");
    }
    check.check(baselineFile);
  }
}
