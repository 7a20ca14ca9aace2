package dev.validpath.internal.check.custom;

import dev.validpath.analysis.CustomAnalysis;
import dev.validpath.check.Confidence;
import dev.validpath.internal.authoring.flow.Directive;
import dev.validpath.internal.authoring.flow.Directives;
import dev.validpath.internal.authoring.flow.EndsOfLife;
import dev.validpath.internal.authoring.flow.FlowInstance;
import dev.validpath.internal.authoring.flow.FlowPath;
import dev.validpath.internal.authoring.flow.Specification;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.RuleContext;
import dev.validpath.internal.core.fingerprint.Identity;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.load.options.Translation;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;

/** Reports what a flow analysis says to. */
final class FlowRule extends CustomRule {
  /** Each shared cell on a path may join parts of different runs, or different objects. */
  private static final int MAX_SHARED_CELLS_FOR_MARKS = 2;

  private final Function<Program, List<? extends CustomAnalysis>> variants;

  /** Takes the analyses to run on a program, whose findings all have this one's name. */
  FlowRule(CustomAnalysis analysis, Function<Program, List<? extends CustomAnalysis>> variants) {
    super(analysis);
    this.variants = variants;
  }

  /** A lean load leaves out the code of a library that no null can cross, but a mark may. */
  @Override
  public Translation translation() {
    return Translation.SCOPED;
  }

  @Override
  public void check(RuleContext context, Consumer<Fault> faults) {
    List<Directives<?>> all =
        variants.apply(context.program()).stream()
            .<Directives<?>>map(
                each ->
                    Directives.ask(
                        context.program(),
                        CustomAnalyses.specificationOf(each).orElseThrow(),
                        context.deadline()))
            .toList();
    warnIfIdle(all, context);
    Map<Identity, Fault> found = new LinkedHashMap<>();
    try {
      for (Directives<?> directives : all) {
        Consumer<Fault> surest =
            fault ->
                found.merge(
                    fault.identity(),
                    fault,
                    BinaryOperator.maxBy(Comparator.comparing(Fault::confidence)));
        checkSites(directives, context, surest);
        checkEnds(directives, context, surest);
      }
    } finally {
      found.values().forEach(faults);
    }
  }

  private static boolean reports(Directives<?> directives, boolean atEnd) {
    return directives
        .all()
        .anyMatch(each -> each instanceof Directive.Report<?> report && report.atEnd() == atEnd);
  }

  private <State> void checkSites(
      Directives<State> directives, RuleContext context, Consumer<Fault> faults) {
    if (!reports(directives, false)) {
      return;
    }
    Specification<State> specification = directives.specification();
    FlowInstance<State> instance = new FlowInstance<>(directives, false, context.deadline());
    FlowInstance<State>.Solution solution =
        instance.solve(context.distributiveSolver(), context.deadline());
    reportable(context.program())
        .forEach(
            node -> {
              for (Directive<State> directive : directives.at(node.id())) {
                if (directive instanceof Directive.Report<State> report && !report.atEnd()) {
                  State state = solution.stateOf(node, report.place());
                  if (!state.equals(specification.lattice().bottom())
                      && report.faulty().test(state)) {
                    context.deadline().check();
                    faults.accept(
                        fault(
                            node,
                            report,
                            instance.witness(node, report.place(), report.faulty()),
                            specification.marks()));
                  }
                }
              }
            });
  }

  private <State> void checkEnds(
      Directives<State> directives, RuleContext context, Consumer<Fault> faults) {
    if (!reports(directives, true)) {
      return;
    }
    for (EndsOfLife.End<State> end :
        new EndsOfLife<>(directives).find(context.distributiveSolver(), context.deadline())) {
      if (isReportable(end.site().procedure())) {
        faults.accept(
            faultWithTrace(
                new Identity(end.site(), end.report().identity()),
                end.report().message(),
                end.path(),
                end.doubted() || end.path().isEmpty() ? Confidence.LOW : Confidence.MEDIUM,
                end.path().isEmpty()
                    ? "although no valid path leads to its end"
                    : end.doubted()
                        ? "although its state may have changed on the way, or the path needs an unlikely exception"
                        : "because a valid path leads to its end, whose conditions were not checked"));
      }
    }
  }

  /** A misspelt name would otherwise look like a clean program. */
  private void warnIfIdle(List<Directives<?>> all, RuleContext context) {
    if (all.stream().flatMap(Directives::all).noneMatch(Directive.Set.class::isInstance)) {
      context.warn(id() + " can find nothing, as none of its sources occurs in the program");
    } else if (reportable(context.program())
        .noneMatch(
            node ->
                all.stream()
                    .anyMatch(
                        each ->
                            each.at(node.id()).stream()
                                .anyMatch(Directive.Report.class::isInstance)))) {
      context.warn(
          id() + " can find nothing, as none of its sinks is given a variable in the inputs");
    }
  }

  private Fault fault(Node node, Directive.Report<?> report, FlowPath witness, boolean marks) {
    boolean believed =
        !witness.steps().isEmpty()
            && witness.sharedCells() <= (marks ? MAX_SHARED_CELLS_FOR_MARKS : 0);
    return fault(
        new Identity(node, report.identity()),
        report.message(),
        witness.steps(),
        believed ? Confidence.MEDIUM : Confidence.LOW,
        witness.steps().isEmpty()
            ? "although no valid path leads here"
            : witness.sharedCells() == 0
                ? "because a valid path leads here, whose conditions were not checked"
                : "although the path passes through long-lived objects, which are not told apart");
  }
}
