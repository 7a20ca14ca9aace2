package dev.validpath.internal.check.range;

import static java.util.Objects.requireNonNull;

import dev.validpath.check.Confidence;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.Origin;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.check.rule.RuleContext;
import dev.validpath.internal.core.analysis.values.Interval;
import dev.validpath.internal.core.analysis.values.Intervals;
import dev.validpath.internal.core.analysis.values.ValueProblem;
import dev.validpath.internal.core.dataflow.Environment;
import dev.validpath.internal.core.dataflow.MonotoneSolution;
import dev.validpath.internal.core.dataflow.MonotoneSolution.Context;
import dev.validpath.internal.core.fingerprint.Identity;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.location.Note;
import dev.validpath.internal.core.location.SourceLocation;
import dev.validpath.internal.core.program.Program;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A program's intervals in each calling context, which the rules of this package share. */
final class Ranges {
  private static final int MAX_TRACE_LENGTH = 12;
  private static final int MAX_VALUES_SHOWN = 4;

  /** A statement that one context reaches. */
  record Visit(Node node, Context<Environment<Interval>> context) {}

  private final Program program;
  private final ValueProblem<Interval> problem;
  private final MonotoneSolution<Environment<Interval>> solution;

  Ranges(RuleContext context) {
    program = context.program();
    problem = new ValueProblem<>(program, new Intervals(), context.deadline());
    solution = context.monotoneSolver().solve(program, problem, context.deadline());
  }

  /**
   * Reports, for each statement of the application, its fault in the first context that has one.
   */
  void findInSomeContext(Function<Visit, @Nullable Fault> test, Consumer<Fault> faults) {
    for (Procedure procedure : program.applicationProcedures()) {
      for (Node node : procedure.code().nodes()) {
        visits(node).map(test).filter(Objects::nonNull).findFirst().ifPresent(faults);
      }
    }
  }

  private Stream<Visit> visits(Node node) {
    return solution.contextsOf(node.procedure().id()).stream()
        .filter(context -> context.stateAt(node.id()).isReached())
        .map(context -> new Visit(node, context));
  }

  /** The operand's value; for an array, its length. */
  Interval valueOf(Visit visit, Operand operand) {
    return problem.valueOf(operand, visit.context().stateAt(visit.node().id()));
  }

  /** The outcomes that a branch has in some context. */
  Stream<Comparison> outcomesOf(Node branch) {
    return Arrays.stream(branch.next())
        .filter(
            next ->
                visits(branch)
                    .anyMatch(
                        visit ->
                            problem
                                .normal(
                                    branch.id(), next.id(), visit.context().stateAt(branch.id()))
                                .isReached()))
        .map(next -> requireNonNull(branch.conditionTowards(next)));
  }

  /** Whether a handler is there for just this failure. */
  static boolean isExpected(Node node, String exception) {
    return node.handlers().stream()
        .map(Node.Handler::type)
        .anyMatch(
            type ->
                type != null
                    && (type.name().equals(exception)
                        || type.name().equals("java.lang.IndexOutOfBoundsException")));
  }

  /** A fault whose trace is the calls that lead to its context. */
  Fault fault(Rule rule, Visit visit, String subject, String message) {
    Node node = visit.node();
    Deque<TraceStep> trace = new ArrayDeque<>(List.of(Note.at(node, message)));
    Context<Environment<Interval>> callee = visit.context();
    Procedure called = node.procedure();
    Origin origin = null;
    for (var caller = callee.caller();
        caller != null && trace.size() < MAX_TRACE_LENGTH;
        caller = callee.caller()) {
      Node call = program.node(callee.call());
      if (call.procedure().owner().origin() != JavaClass.Origin.GENERATED) {
        trace.addFirst(
            Note.at(call, called.displayName() + " is called" + knownValues(called, callee)));
        origin = new Origin(SourceLocation.of(call), called.name());
      }
      called = call.procedure();
      callee = caller;
    }
    return new Fault(
        rule,
        isCalledFromOutside(visit.context()) ? Confidence.HIGH : Confidence.MEDIUM,
        node,
        new Identity(node, subject),
        message,
        List.copyOf(trace),
        origin);
  }

  boolean isCalledFromOutside(Procedure procedure) {
    return solution.contextsOf(procedure.id()).stream().anyMatch(this::isCalledFromOutside);
  }

  private boolean isCalledFromOutside(Context<Environment<Interval>> context) {
    return context.caller() == null || program.node(context.call()).procedure().isJvmStart();
  }

  private String knownValues(Procedure procedure, Context<Environment<Interval>> context) {
    Environment<Interval> entry = context.stateAt(procedure.code().start().id());
    String known =
        IntStream.range(0, entry.size())
            .filter(i -> entry.valueAt(i).isSingle())
            .limit(MAX_VALUES_SHOWN)
            .mapToObj(
                i ->
                    problem.places().frame(procedure).place(entry.keyAt(i))
                        + (entry.valueAt(i).kind() == ValueKind.REFERENCE ? ".length = " : " = ")
                        + entry.valueAt(i).low())
            .collect(Collectors.joining(", "));
    return known.isEmpty() ? "" : " with " + known;
  }
}
