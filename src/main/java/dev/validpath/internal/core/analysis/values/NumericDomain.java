package dev.validpath.internal.core.analysis.values;

import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operator;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** A domain of integers. It says what the operators do, and this works out expressions. */
public interface NumericDomain<Value> extends Domain<Value> {
  /** Applies an operator to values that are not bottom, at the width of the left one. */
  Value apply(Operator operator, ValueKind kind, Value left, Value right);

  /** Converts an integer that is not bottom to another integral type. */
  Value convert(Expression.Cast cast, Value value);

  @Override
  default Set<ValueKind> kinds() {
    return EnumSet.of(ValueKind.INT, ValueKind.LONG);
  }

  default Value of(ValueKind kind, long number) {
    return of(Constant.integral(kind, number));
  }

  @Override
  default Value evaluate(Node node, Expression expression, List<Value> operands) {
    boolean integral =
        expression.kind().isIntegral()
            && expression.operands().stream().allMatch(operand -> operand.kind().isIntegral());
    if (integral && expression instanceof Expression.Binary binary) {
      return apply(binary.operator(), binary.left().kind(), operands.get(0), operands.get(1));
    } else if (integral && expression instanceof Expression.Cast cast) {
      return convert(cast, operands.get(0));
    } else if (expression instanceof Expression.InstanceOf) {
      return join(of(ValueKind.INT, 0), of(ValueKind.INT, 1));
    } else if (expression instanceof Expression.Length) {
      return assume(Comparison.GREATER_OR_EQUAL, ValueKind.INT, any("I"), of(ValueKind.INT, 0));
    }
    return any(Domain.typeOf(expression.kind()));
  }
}
