package dev.validpath.internal.check.range;

import dev.validpath.internal.check.paths.CallFrame;
import dev.validpath.internal.check.paths.Executor;
import dev.validpath.internal.check.paths.FailingPath;
import dev.validpath.internal.check.paths.Symbol;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.check.rule.RuleContext;
import dev.validpath.internal.core.analysis.values.Interval;
import dev.validpath.internal.core.fingerprint.Subjects;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An integer is divided by what is zero in some calling context, or on some feasible path. */
public final class DivisionByZeroRule extends Rule {
  public DivisionByZeroRule() {
    super("division-by-zero", Default.OFF);
  }

  @Override
  public void check(RuleContext context, Consumer<Fault> faults) {
    context.share(
        Ranges.class,
        Ranges::new,
        ranges -> ranges.findInSomeContext(visit -> faultAt(visit, ranges), faults));
    new ZeroDivisors().check(this, context, faults);
  }

  private static Expression.@Nullable Binary divisionAt(Node node) {
    return node.statement() instanceof Statement.Assign assign
            && assign.value() instanceof Expression.Binary division
            && division.operator().divides()
            && division.kind().isIntegral()
            && !Ranges.isExpected(node, "java.lang.ArithmeticException")
        ? division
        : null;
  }

  private static final class ZeroDivisors extends OnSomePath {
    @Override
    public @Nullable LocalUse failingOperand(Executor executor, CallFrame frame, Node node) {
      Expression.Binary division = divisionAt(node);
      if (division == null || !(division.right() instanceof LocalUse divisor)) {
        return null;
      }
      Symbol value = executor.valueOf(frame, divisor).symbol();
      return value.isSingle() && value.low() == 0 ? divisor : null;
    }

    @Override
    Description describe(FailingPath path) {
      return new Description(
          Subjects.divisor(path.node(), path.operand()),
          "the divisor " + IrPrinter.value(path.node(), path.operand()) + " may be zero");
    }
  }

  private @Nullable Fault faultAt(Ranges.Visit visit, Ranges ranges) {
    Node node = visit.node();
    Expression.Binary division = divisionAt(node);
    if (division != null) {
      Interval divisor = ranges.valueOf(visit, division.right());
      if (divisor.isSingle() && divisor.low() == 0) {
        String name =
            division.right() instanceof LocalUse
                ? IrPrinter.value(node, division.right()) + " "
                : "";
        return ranges.fault(
            this,
            visit,
            Subjects.divisor(node, division.right()),
            "the divisor " + name + "is zero");
      }
    }
    return null;
  }
}
