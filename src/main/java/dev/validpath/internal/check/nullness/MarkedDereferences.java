package dev.validpath.internal.check.nullness;

import static java.util.Objects.requireNonNull;

import dev.validpath.check.Confidence;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.check.paths.Step;
import dev.validpath.internal.check.rule.CompilerMade;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.check.rule.RuleContext;
import dev.validpath.internal.check.rule.Suppressions;
import dev.validpath.internal.check.rule.TestCode;
import dev.validpath.internal.core.ir.CallEffects;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.Declarations;
import dev.validpath.internal.core.location.Note;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * In marked code a value that is declared nullable must be tested before it is used, whatever the
 * score would say.
 */
record MarkedDereferences(Rule rule, RuleContext context) {
  void check(Consumer<Fault> faults) {
    Sinks sinks = new Sinks();
    TestCode tests = new TestCode(context.program());
    for (Procedure method : context.program().procedures()) {
      if (method.inSource().owner().origin() == JavaClass.Origin.APPLICATION
          && Declarations.isMarked(method)
          && !CompilerMade.forwards(method)
          && !tests.isExpectedToFail(method)) {
        context.deadline().check();
        method.code().nodes().stream()
            .filter(Node::isReachable)
            .flatMap(node -> sinks.at(node).stream())
            .filter(MarkedDereferences::counts)
            .forEach(sink -> check(sink, faults));
      }
    }
  }

  /** What the program's own callee takes is a matter of its declaration. */
  private static boolean counts(Sink sink) {
    return sink.kind() == Sink.Kind.USE
        && sink.operand() instanceof LocalUse
        && !sink.isCaught()
        && sink.node().neededOperands().anyMatch(sink.operand()::equals);
  }

  private void check(Sink sink, Consumer<Fault> faults) {
    Node node = sink.node();
    DeclaredNulls.NullPath path = DeclaredNulls.of(context).to(node, sink.operand());
    if (path != null
        && path.declared()
        && isDeclaredNullable(requireNonNull(path.witness()).origin())) {
      String subject =
          node.procedure().owner().isLambda() ? "the value" : IrPrinter.value(node, sink.operand());
      List<TraceStep> trace = new ArrayList<>(path.notes());
      trace.add(Note.at(node, subject + " is null " + sink.use()));
      faults.accept(
          new Fault(
                  rule,
                  context.checks(NullContractRule.ID) ? Confidence.HIGH : Confidence.MEDIUM,
                  node,
                  sink.identity(node),
                  subject + " may be null " + sink.use(),
                  trace,
                  path.origin())
              .because("because it is declared nullable, in code that is marked")
              .onValueWith(Suppressions.onValue(node, sink.operand())));
    }
  }

  /** A literal null, or one that only a model gives, is left to the score. */
  private static boolean isDeclaredNullable(Step origin) {
    Node node = origin.node();
    return !node.site().effects().isModelledNullable()
        && (!node.statement().operands().contains(Constant.NULL)
            || node.statement() instanceof Statement.FieldWrite
            || node.site().effects().result() == CallEffects.Result.DECLARED_NULLABLE);
  }
}
