package dev.validpath.internal.cli;

import dev.validpath.internal.analysis.Analysis;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The choice of a solver. */
final class SolverOption {
  @Option(names = "--solver", paramLabel = "NAME", description = "tabulation (default) or heros.")
  @Nullable String name;

  String nameFor(Analysis analysis) {
    return name != null ? name : analysis.defaultSolver();
  }
}
