package dev.validpath.internal.check.range;

import static java.util.Objects.requireNonNull;

import dev.validpath.check.Confidence;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.analysis.values.Interval;
import dev.validpath.internal.analysis.values.Intervals;
import dev.validpath.internal.analysis.values.ValueProblem;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.Note;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.dataflow.Engine;
import dev.validpath.internal.dataflow.Environment;
import dev.validpath.internal.dataflow.MonotoneSolution;
import dev.validpath.internal.dataflow.MonotoneSolution.Context;
import dev.validpath.internal.ir.Expression;
import dev.validpath.internal.ir.IrPrinter;
import dev.validpath.internal.ir.JavaClass;
import dev.validpath.internal.ir.LocalUse;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.jvm.Comparison;
import dev.validpath.internal.jvm.ValueKind;
import dev.validpath.internal.program.Program;
import dev.validpath.internal.work.Deadline;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * The rules that stand on intervals: faults that are certain in some context, and dead branches.
 */
public final class RangeRules {
  private static final int MAX_TRACE_LENGTH = 12;

  private final Program program;
  private final ValueProblem<Interval> problem;
  private final MonotoneSolution<Environment<Interval>> solution;

  public RangeRules(Program program, Engine engine, Deadline deadline) {
    this.program = program;
    problem = new ValueProblem<>(program, new Intervals(), deadline);
    solution = engine.solve(program, problem, deadline);
  }

  public void check(Consumer<Fault> faults) {
    for (Procedure procedure : program.applicationProcedures()) {
      for (Node node : procedure.code().nodes()) {
        solution.contextsOf(procedure.id()).stream()
            .map(context -> certainFault(node, context))
            .filter(Objects::nonNull)
            .findFirst()
            .ifPresent(faults);
      }
      checkConditions(procedure, faults);
    }
  }

  private @Nullable Fault certainFault(Node node, Context<Environment<Interval>> context) {
    Environment<Interval> state = context.stateAt(node.id());
    Statement statement = node.statement();
    Expression value = statement instanceof Statement.Assign assign ? assign.value() : null;
    if (!state.isReached()) {
      return null;
    }
    if (value instanceof Expression.Binary division
        && division.operator().divides()
        && division.kind().isIntegral()) {
      Interval divisor = problem.valueOf(division.right(), state);
      String subject =
          division.right() instanceof LocalUse
              ? "the divisor " + IrPrinter.value(node, division.right())
              : "the divisor";
      boolean zero =
          divisor.isSingle()
              && divisor.low() == 0
              && !isExpected(node, "java.lang.ArithmeticException");
      return zero
          ? fault(Rule.DIVISION_BY_ZERO, node, context, subject, subject + " is zero")
          : null;
    }
    if ((value instanceof Expression.ElementRead || statement instanceof Statement.ElementWrite)
        && !isExpected(node, "java.lang.ArrayIndexOutOfBoundsException")) {
      Interval length = problem.valueOf(statement.operands().get(0), state);
      Interval index = problem.valueOf(statement.operands().get(1), state);
      if (!length.isEmpty()
          && !index.isEmpty()
          && (index.high() < 0 || index.low() >= length.high())) {
        String array = IrPrinter.value(node, statement.operands().get(0));
        String why =
            index.high() < 0
                ? ""
                : ", whose length is " + (length.isSingle() ? "" : "at most ") + length.high();
        return fault(
            Rule.ARRAY_INDEX,
            node,
            context,
            array,
            "index " + spell(index) + " is outside " + array + why);
      }
    }
    return null;
  }

  /** Whether a handler is there for just this failure. */
  private static boolean isExpected(Node node, String exception) {
    return node.handlers().stream()
        .map(Node.Handler::type)
        .anyMatch(
            type ->
                type != null
                    && (type.name().equals(exception)
                        || type.name().equals("java.lang.IndexOutOfBoundsException")));
  }

  private static String spell(Interval range) {
    return range.isSingle() ? Long.toString(range.low()) : range.toString();
  }

  private Fault fault(
      Rule rule,
      Node node,
      Context<Environment<Interval>> context,
      String subject,
      String message) {
    Deque<TraceStep> trace = new ArrayDeque<>(List.of(Note.at(node, message)));
    Context<Environment<Interval>> callee = context;
    Procedure called = node.procedure();
    for (var caller = callee.caller();
        caller != null && trace.size() < MAX_TRACE_LENGTH;
        caller = callee.caller()) {
      Node call = program.node(callee.call());
      if (call.procedure().owner().origin() != JavaClass.Origin.GENERATED) {
        trace.addFirst(
            Note.at(call, called.displayName() + " is called" + knownValues(called, callee)));
      }
      called = call.procedure();
      callee = caller;
    }
    return new Fault(
        rule,
        isCalledFromOutside(context) ? Confidence.HIGH : Confidence.MEDIUM,
        node,
        subject,
        message,
        List.copyOf(trace));
  }

  private boolean isCalledFromOutside(Context<Environment<Interval>> context) {
    return context.caller() == null || program.node(context.call()).procedure().isJvmStart();
  }

  private String knownValues(Procedure procedure, Context<Environment<Interval>> context) {
    Environment<Interval> entry = context.stateAt(procedure.code().start().id());
    String known =
        IntStream.range(0, entry.size())
            .filter(i -> entry.valueAt(i).isSingle())
            .limit(4)
            .mapToObj(
                i ->
                    problem.places().frame(procedure).place(entry.keyAt(i))
                        + (entry.valueAt(i).kind() == ValueKind.REFERENCE ? ".length = " : " = ")
                        + entry.valueAt(i).low())
            .collect(Collectors.joining(", "));
    return known.isEmpty() ? "" : " with " + known;
  }

  /** A test counts as constant only if all the compiler's copies of it agree, in every context. */
  private void checkConditions(Procedure procedure, Consumer<Fault> faults) {
    Map<List<Object>, List<Node>> copies = new LinkedHashMap<>();
    for (Node node : procedure.code().nodes()) {
      if (node.statement() instanceof Statement.Branch branch
          && branch.left().kind().isIntegral()
          && node.next()[0] != node.next()[1]
          && !testsCompilersFlag(node, branch)) {
        copies
            .computeIfAbsent(
                List.of(
                    node.line() > 0 ? node.line() : node,
                    IrPrinter.condition(node, branch.comparison())),
                unused -> new ArrayList<>())
            .add(node);
      }
    }
    for (List<Node> same : copies.values()) {
      Set<Comparison> outcomes =
          same.stream().flatMap(this::outcomesOf).collect(Collectors.toSet());
      if (outcomes.size() == 1) {
        String condition = IrPrinter.condition(same.get(0), outcomes.iterator().next());
        String message = "the condition is constant: " + condition + " always holds";
        // What a method's present callers happen to pass says less than its own code does.
        boolean ownDoing =
            solution.contextsOf(procedure.id()).stream().anyMatch(this::isCalledFromOutside);
        faults.accept(
            new Fault(
                Rule.CONSTANT_CONDITION,
                ownDoing ? Confidence.HIGH : Confidence.MEDIUM,
                same.get(0),
                condition,
                message,
                List.of(Note.at(same.get(0), message))));
      }
    }
  }

  private static boolean testsCompilersFlag(Node node, Statement.Branch branch) {
    return node.procedure().code().sourcesOf(node, branch.left()).stream()
        .anyMatch(
            source ->
                source.value() instanceof Expression.FieldRead read
                    && read.field().is(Opcodes.ACC_SYNTHETIC));
  }

  private Stream<Comparison> outcomesOf(Node node) {
    return Arrays.stream(node.next())
        .filter(
            next ->
                solution.contextsOf(node.procedure().id()).stream()
                    .map(context -> context.stateAt(node.id()))
                    .anyMatch(
                        state ->
                            state.isReached()
                                && problem.normal(node.id(), next.id(), state).isReached()))
        .map(next -> requireNonNull(node.conditionTowards(next)));
  }
}
