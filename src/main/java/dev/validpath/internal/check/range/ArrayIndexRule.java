package dev.validpath.internal.check.range;

import dev.validpath.internal.check.paths.CallFrame;
import dev.validpath.internal.check.paths.Executor;
import dev.validpath.internal.check.paths.FailingPath;
import dev.validpath.internal.check.paths.Premise;
import dev.validpath.internal.check.paths.Symbol;
import dev.validpath.internal.check.paths.Value;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.check.rule.RuleContext;
import dev.validpath.internal.core.analysis.values.Interval;
import dev.validpath.internal.core.fingerprint.Subjects;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Statement;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An index is outside its array in some calling context, or on some feasible path. */
public final class ArrayIndexRule extends Rule {
  public ArrayIndexRule() {
    super("array-index", Default.OFF);
  }

  @Override
  public void check(RuleContext context, Consumer<Fault> faults) {
    context.share(
        Ranges.class,
        Ranges::new,
        ranges -> ranges.findInSomeContext(visit -> faultAt(visit, ranges), faults));
    new BadIndexes().check(this, context, faults);
  }

  private static boolean indexes(Node node) {
    Statement statement = node.statement();
    return (statement instanceof Statement.ElementWrite
            || (statement instanceof Statement.Assign assign
                && assign.value() instanceof Expression.ElementRead))
        && !Ranges.isExpected(node, "java.lang.ArrayIndexOutOfBoundsException");
  }

  private static final class BadIndexes extends OnSomePath {
    @Override
    public @Nullable LocalUse failingOperand(Executor executor, CallFrame frame, Node node) {
      if (!indexes(node) || !(node.statement().operands().get(1) instanceof LocalUse index)) {
        return null;
      }
      Symbol number = executor.valueOf(frame, index).symbol();
      Value length =
          executor
              .storage()
              .length(executor.valueOf(frame, node.statement().operands().get(0)).symbol());
      boolean tooHigh =
          length.symbol().source() == Symbol.Source.CONSTANT
              && length.premise() != Premise.STATE
              && number.low() >= length.symbol().high();
      return number.isSingle() && (number.low() < 0 || tooHigh) ? index : null;
    }

    @Override
    Description describe(FailingPath path) {
      Operand array = path.node().statement().operands().get(0);
      return new Description(
          Subjects.value(path.node(), array),
          "the index may be "
              + path.number()
              + ", which is outside "
              + IrPrinter.value(path.node(), array));
    }
  }

  private @Nullable Fault faultAt(Ranges.Visit visit, Ranges ranges) {
    Node node = visit.node();
    Statement statement = node.statement();
    if (!indexes(node)) {
      return null;
    }
    Operand array = statement.operands().get(0);
    Interval length = ranges.valueOf(visit, array);
    Interval index = ranges.valueOf(visit, statement.operands().get(1));
    if (length.isEmpty() || index.isEmpty() || (index.high() >= 0 && index.low() < length.high())) {
      return null;
    }
    String why =
        index.high() < 0
            ? ""
            : ", whose length is " + (length.isSingle() ? "" : "at most ") + length.high();
    return ranges.fault(
        this,
        visit,
        Subjects.value(node, array),
        "index "
            + (index.isSingle() ? Long.toString(index.low()) : index)
            + " is outside "
            + IrPrinter.value(node, array)
            + why);
  }
}
