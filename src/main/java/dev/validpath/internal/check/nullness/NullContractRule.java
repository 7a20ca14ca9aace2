package dev.validpath.internal.check.nullness;

import dev.validpath.check.Confidence;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.check.rule.CompilerMade;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.check.rule.RuleContext;
import dev.validpath.internal.check.rule.TestCode;
import dev.validpath.internal.core.fingerprint.Identity;
import dev.validpath.internal.core.fingerprint.Subjects;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.library.Annotations;
import dev.validpath.internal.core.library.Declarations;
import dev.validpath.internal.core.library.Nullness;
import dev.validpath.internal.core.location.Note;
import dev.validpath.internal.core.program.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * A null is returned, passed or stored where non-null is declared, or a declaration cannot be kept.
 */
public final class NullContractRule extends Rule {
  public static final String ID = "null-contract";

  public NullContractRule() {
    super(ID, Default.OFF);
  }

  /** Whether any of the program's code is in a scope that is non-null by default. */
  public static boolean hasMarkedCode(Program program) {
    return program.applicationProcedures().stream().anyMatch(Declarations::hasDefault);
  }

  @Override
  public void check(RuleContext context, Consumer<Fault> faults) {
    Program program = context.program();
    TestCode tests = new TestCode(program);
    BrokenDeclarations declarations = new BrokenDeclarations(this, program);
    for (Procedure method : program.procedures()) {
      if (method.inSource().owner().origin() == JavaClass.Origin.APPLICATION
          && !CompilerMade.forwards(method)
          && !Declarations.isKotlin(method.inSource().owner())
          && !tests.isExpectedToFail(method)) {
        context.deadline().check();
        declarations.check(method, faults);
        method.code().nodes().stream()
            .filter(Node::isReachable)
            .forEach(node -> checkFlows(context, node, faults));
      }
    }
  }

  private void checkFlows(RuleContext context, Node node, Consumer<Fault> faults) {
    Procedure method = node.procedure();
    if (node.statement() instanceof Statement.Return result && result.value() != null) {
      Nullness own = method.owner().isLambda() ? Nullness.UNSPECIFIED : Declarations.of(method);
      Procedure promising =
          own == Nullness.UNSPECIFIED
              ? Declarations.overridden(method)
                  .filter(other -> Declarations.of(other) == Nullness.NON_NULL)
                  .findFirst()
                  .orElse(null)
              : own == Nullness.NULLABLE ? null : method;
      if (promising != null) {
        report(
            context,
            node,
            result.value(),
            "is returned",
            "the result of " + nameOf(promising, method),
            faults);
      }
    } else if (node.statement() instanceof Statement.FieldWrite write) {
      Field field = write.field();
      Nullness declared = Declarations.of(field);
      boolean refuses =
          Declarations.isMonotonic(field)
              ? !field.initializers().contains(method)
              : !Annotations.isNullable(field)
                  && (declared == Nullness.NON_NULL || declared == Nullness.PARAMETRIC);
      if (refuses) {
        report(
            context,
            node,
            write.value(),
            "is stored in " + Subjects.field(field),
            "the field",
            faults);
      }
    } else if (node.statement() instanceof Statement.Call call && !call.owner().isExternal()) {
      Procedure callee = call.resolved();
      for (int i = 0; callee != null && i < call.arguments().size(); i++) {
        if (call.arguments().get(i).kind() == ValueKind.REFERENCE
            && Declarations.of(callee, i) == Nullness.NON_NULL
            && !Annotations.isNullable(callee, i)
            && !node.site().effects().checked().positions().contains(i)) {
          report(
              context,
              node,
              call.arguments().get(i),
              "is passed to " + call.name() + " as argument " + (i + 1),
              "that parameter",
              faults);
        }
      }
    }
  }

  static String nameOf(Procedure declaring, Procedure method) {
    return (declaring == method ? "" : declaring.owner().simpleName() + ".")
        + declaring.displayName();
  }

  /** The subject is part of the fingerprint, so its words must not change. */
  private void report(
      RuleContext context,
      Node node,
      Operand operand,
      String subject,
      String declared,
      Consumer<Fault> faults) {
    DeclaredNulls.NullPath path =
        operand.kind() == ValueKind.REFERENCE ? DeclaredNulls.of(context).to(node, operand) : null;
    if (path == null) {
      return;
    }
    String act =
        node.statement() instanceof Statement.Call call
            ? subject.replace(" " + call.name() + " ", " " + call.displayName() + " ")
            : subject;
    String message =
        (operand instanceof LocalUse && !node.procedure().owner().isLambda()
                ? IrPrinter.value(node, operand) + " may be null and "
                : operand instanceof LocalUse ? "a value that may be null " : "null ")
            + act
            + ", but "
            + declared
            + " is declared non-null";
    List<TraceStep> trace = new ArrayList<>(path.notes());
    trace.add(Note.at(path.blamed(), "null " + act));
    faults.accept(
        new Fault(
                this,
                path.declared() ? Confidence.HIGH : Confidence.MEDIUM,
                path.blamed(),
                new Identity(node, subject),
                message,
                trace,
                path.origin())
            .because(
                path.declared()
                    ? "because it breaks a declared contract"
                    : "because it breaks a declared contract, if code that declares nothing gives that null"));
  }
}
