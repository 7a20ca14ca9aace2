package dev.validpath.internal.check;

import dev.validpath.check.Confidence;
import dev.validpath.internal.analysis.Solvers;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.dataflow.Engine;
import dev.validpath.internal.solver.monotone.MonotoneEngine;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a check looks for.
 *
 * @param lowest the lowest confidence that is reported
 * @param solver null for each analysis's default
 */
public record CheckOptions(
    Confidence lowest, Set<Rule> rules, @Nullable String solver, int contextLimit) {
  public static CheckOptions of(Confidence lowest) {
    return new CheckOptions(
        lowest, Rules.chosen(List.of()), null, MonotoneEngine.DEFAULT_CONTEXT_LIMIT);
  }

  public CheckOptions withRules(Set<Rule> chosen) {
    return new CheckOptions(lowest, chosen, solver, contextLimit);
  }

  Engine forDistributiveProblems() {
    return Solvers.named(solver != null ? solver : Solvers.TABULATION, contextLimit);
  }

  Engine forIntervals() {
    return Solvers.named(
        solver != null && !Solvers.needsDistributivity(solver) ? solver : Solvers.FUNCTIONAL,
        contextLimit);
  }
}
