package dev.validpath.internal.maven;

import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.project.ProjectBuilder;
import org.apache.maven.toolchain.ToolchainManager;

/** What the goals need of Maven. */
record Services(
    Dependencies dependencies,
    ProjectBuilder projects,
    LifecycleExecutor lifecycle,
    ToolchainManager toolchains) {}
