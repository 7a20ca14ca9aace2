package dev.validpath.internal.maven;

import dev.validpath.internal.plugin.BuildCheck;
import dev.validpath.internal.plugin.BuildFailure;
import dev.validpath.internal.plugin.ModuleOutcome;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.inject.Inject;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.project.ProjectBuilder;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.apache.maven.toolchain.ToolchainManager;

/**
 * Checks a module's classes, and writes reports to target/validpath. The last module to be checked
 * fails the build, if any must.
 */
@Mojo(name = "check", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class CheckMojo extends ModuleMojo {
  @Inject
  public CheckMojo(
      ProjectDependenciesResolver dependencies,
      ProjectBuilder projects,
      LifecycleExecutor lifecycle,
      ToolchainManager toolchains) {
    super(new Services(new Dependencies(dependencies), projects, lifecycle, toolchains));
  }

  @Override
  ModuleOutcome run(BuildCheck check, Path moduleBaseline, Path baselineFile) throws BuildFailure {
    if (baseline != null && !Files.exists(moduleBaseline)) {
      getLog().warn("There is no " + moduleBaseline + ", so it hides no finding");
    }
    return check.check(Files.exists(baselineFile) ? baselineFile : moduleBaseline);
  }
}
