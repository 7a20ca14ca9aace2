package dev.validpath.internal.check.custom;

import static java.util.Objects.requireNonNull;

import dev.validpath.analysis.CustomAnalysis;
import dev.validpath.analysis.MonotoneAnalysis;
import dev.validpath.check.Confidence;
import dev.validpath.internal.authoring.jimple.UserResults;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.RuleContext;
import dev.validpath.internal.core.fingerprint.Identity;
import dev.validpath.internal.load.options.Translation;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import sootup.core.jimple.common.stmt.Stmt;

/** Reports the faults that an analysis over SootUp's statements names. */
final class StatementRule extends CustomRule {
  StatementRule(CustomAnalysis analysis) {
    super(analysis);
  }

  @Override
  public Translation translation() {
    return Translation.WITH_JIMPLE;
  }

  @Override
  public void check(RuleContext context, Consumer<Fault> faults) {
    StatementInstance<?, ?> instance = StatementInstance.of(analysis, context.program());
    UserResults<?> results =
        instance
            .solver()
            .apply(
                analysis instanceof MonotoneAnalysis
                    ? context.monotoneSolver()
                    : context.distributiveSolver(),
                context.deadline());
    reportable(context.program())
        .forEach(
            node -> {
              Stmt statement = instance.icfg().statementOf(node);
              Map<String, Object> facts = new TreeMap<>();
              if (statement != null) {
                results
                    .faultsAt(statement)
                    .forEach(found -> facts.putIfAbsent(found.message(), found.fact()));
              }
              facts.forEach(
                  (message, fact) ->
                      faults.accept(
                          fault(
                              new Identity(node, message),
                              message,
                              results.trace(requireNonNull(statement), fact),
                              Confidence.MEDIUM,
                              "because the analysis says so, on a path whose conditions were not checked")));
            });
  }
}
