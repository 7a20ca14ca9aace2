package dev.validpath.internal.output.cli;

import dev.validpath.internal.query.Analysis;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The choice of a solver. */
final class SolverOption {
  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description = {
        "tabulation, heros, functional, callstring:K, callstring:bounded, callstring:value, inline, goto or local.",
        "Default: tabulation where it applies, or else functional."
      })
  @Nullable String name;

  String nameFor(Analysis analysis) {
    return name != null ? name : analysis.defaultSolver();
  }
}
