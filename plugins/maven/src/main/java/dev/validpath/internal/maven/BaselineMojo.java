package dev.validpath.internal.maven;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.plugin.BuildCheck;
import dev.validpath.internal.plugin.BuildFailure;
import dev.validpath.internal.plugin.ModuleOutcome;
import java.nio.file.Path;
import javax.inject.Inject;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.project.ProjectBuilder;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.apache.maven.toolchain.ToolchainManager;

/** Accepts a module's present findings, so that check shows only new ones. */
@Mojo(name = "baseline", threadSafe = true)
public final class BaselineMojo extends ModuleMojo {
  @Inject
  public BaselineMojo(
      ProjectDependenciesResolver dependencies,
      ProjectBuilder projects,
      LifecycleExecutor lifecycle,
      ToolchainManager toolchains) {
    super(new Services(new Dependencies(dependencies), projects, lifecycle, toolchains));
  }

  @Override
  ModuleOutcome run(BuildCheck check, Path moduleBaseline, Path baselineFile) throws BuildFailure {
    Path file = baselineFile.normalize();
    if (!file.startsWith(check.subject().home())
        && !String.valueOf(file.getFileName()).contains(requireNonNull(project).getArtifactId())) {
      throw new BuildFailure(
          "cannot write "
              + file
              + ": other modules may have their findings there;"
              + " choose a file in the module's folder, or one named after its artifactId");
    }
    return check.writeBaseline(file);
  }
}
