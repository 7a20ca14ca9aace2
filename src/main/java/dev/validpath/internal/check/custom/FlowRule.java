package dev.validpath.internal.check.custom;

import dev.validpath.analysis.CustomAnalysis;
import dev.validpath.check.Confidence;
import dev.validpath.internal.authoring.flow.Directive;
import dev.validpath.internal.authoring.flow.FlowInstance;
import dev.validpath.internal.authoring.flow.FlowPath;
import dev.validpath.internal.authoring.flow.Specification;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.RuleContext;
import dev.validpath.internal.core.fingerprint.Identity;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.load.options.Translation;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reports what a flow analysis says to. */
final class FlowRule extends CustomRule {
  /** Each shared cell on a path may join parts of different runs, or different objects. */
  private static final int MAX_SHARED_CELLS_FOR_MARKS = 2;

  FlowRule(CustomAnalysis analysis) {
    super(analysis);
  }

  /** A lean load leaves out the code of a library that no null can cross, but a mark may. */
  @Override
  public Translation translation() {
    return Translation.SCOPED;
  }

  @Override
  public void check(RuleContext context, Consumer<Fault> faults) {
    check(CustomAnalyses.specificationOf(analysis).orElseThrow(), context, faults);
  }

  private <State> void check(
      Specification<State> specification, RuleContext context, Consumer<Fault> faults) {
    FlowInstance<State> instance =
        new FlowInstance<>(context.program(), specification, false, context.deadline());
    FlowInstance<State>.Solution solution =
        instance.solve(context.distributiveSolver(), context.deadline());
    warnIfIdle(instance, context);
    reportable(context.program())
        .forEach(
            node -> {
              for (Directive<State> directive : instance.directivesAt(node)) {
                if (directive instanceof Directive.Report<State> report) {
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

  /** A misspelt name would otherwise look like a clean program. */
  private void warnIfIdle(FlowInstance<?> instance, RuleContext context) {
    Program program = context.program();
    if (IntStream.range(0, program.nodeCount())
        .mapToObj(program::node)
        .flatMap(node -> instance.directivesAt(node).stream())
        .noneMatch(Directive.Set.class::isInstance)) {
      context.warn(id() + " can find nothing, as none of its sources occurs in the program");
    } else if (reportable(program)
        .flatMap(node -> instance.directivesAt(node).stream())
        .noneMatch(Directive.Report.class::isInstance)) {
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
