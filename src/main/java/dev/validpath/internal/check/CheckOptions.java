package dev.validpath.internal.check;

import dev.validpath.check.Confidence;
import dev.validpath.internal.check.rule.Focus;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.location.Sources;
import dev.validpath.internal.core.solver.monotone.MonotoneEngine;
import dev.validpath.internal.query.Solvers;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a check looks for.
 *
 * @param lowest the lowest confidence that is reported
 * @param solver null for each analysis's default
 * @param sources where comments may suppress findings
 */
public record CheckOptions(
    Confidence lowest,
    Set<Rule> rules,
    @Nullable String solver,
    int contextLimit,
    Sources sources,
    Focus focus) {
  public CheckOptions(
      Confidence lowest,
      Set<Rule> rules,
      @Nullable String solver,
      int contextLimit,
      Sources sources) {
    this(lowest, rules, solver, contextLimit, sources, Focus.EVERYWHERE);
  }

  public CheckOptions downTo(Confidence level, Focus where) {
    return new CheckOptions(level, rules, solver, contextLimit, sources, where);
  }

  public static CheckOptions of(Confidence lowest) {
    return new CheckOptions(
        lowest, Rules.chosen(List.of()), null, MonotoneEngine.DEFAULT_CONTEXT_LIMIT, Sources.NONE);
  }

  public CheckOptions withRules(Set<Rule> chosen) {
    return new CheckOptions(lowest, chosen, solver, contextLimit, sources, focus);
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
