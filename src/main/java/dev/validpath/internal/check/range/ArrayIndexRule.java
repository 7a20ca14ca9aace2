package dev.validpath.internal.check.range;

import dev.validpath.internal.analysis.values.Interval;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.check.rule.RuleContext;
import dev.validpath.internal.fingerprint.Subjects;
import dev.validpath.internal.ir.Expression;
import dev.validpath.internal.ir.IrPrinter;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Operand;
import dev.validpath.internal.ir.Statement;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An index is certainly outside its array in some calling context. */
public final class ArrayIndexRule extends Rule {
  public ArrayIndexRule() {
    super("array-index", Default.OFF, matching("RANGE(_ARRAY_INDEX)?"));
  }

  @Override
  public void check(RuleContext context, Consumer<Fault> faults) {
    context.share(
        Ranges.class,
        Ranges::new,
        ranges -> ranges.findInSomeContext(visit -> faultAt(visit, ranges), faults));
  }

  private @Nullable Fault faultAt(Ranges.Visit visit, Ranges ranges) {
    Node node = visit.node();
    Statement statement = node.statement();
    boolean indexes =
        statement instanceof Statement.ElementWrite
            || (statement instanceof Statement.Assign assign
                && assign.value() instanceof Expression.ElementRead);
    if (!indexes || Ranges.isExpected(node, "java.lang.ArrayIndexOutOfBoundsException")) {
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
