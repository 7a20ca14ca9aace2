package dev.validpath.internal.core.analysis.values;

import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.DeclaredTypes;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operator;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Ranges of integers. An array's value is the range of its length. */
public final class Intervals implements NumericDomain<Interval> {
  @Override
  public Set<ValueKind> kinds() {
    return EnumSet.of(ValueKind.INT, ValueKind.LONG, ValueKind.REFERENCE);
  }

  @Override
  public boolean knowsType(String type) {
    return !type.startsWith("L");
  }

  @Override
  public Interval bottom() {
    return Interval.EMPTY;
  }

  @Override
  public Interval join(Interval one, Interval other) {
    return one.hull(other);
  }

  /** A bound that moves goes to zero, if that is on its way, and then to the type's limit. */
  @Override
  public Interval widen(Interval old, Interval next) {
    if (old.isEmpty() || next.isEmpty() || next.isWithin(old)) {
      return old.hull(next);
    }
    Interval all = Interval.all(old.kind());
    long low = next.low() >= old.low() ? old.low() : next.low() >= 0 ? 0 : all.low();
    return new Interval(
        old.kind(),
        low,
        next.high() <= old.high() ? old.high() : next.high() <= 0 ? 0 : all.high());
  }

  @Override
  public boolean widens() {
    return true;
  }

  @Override
  public Interval any(String type) {
    return switch (type) {
      case "Z" -> new Interval(ValueKind.INT, 0, 1);
      case "B" -> new Interval(ValueKind.INT, Byte.MIN_VALUE, Byte.MAX_VALUE);
      case "S" -> new Interval(ValueKind.INT, Short.MIN_VALUE, Short.MAX_VALUE);
      case "C" -> new Interval(ValueKind.INT, Character.MIN_VALUE, Character.MAX_VALUE);
      default -> Interval.all(ValueKind.of(type));
    };
  }

  @Override
  public Interval of(Constant constant) {
    return constant.kind().isIntegral()
        ? new Interval(constant.kind(), constant.number(), constant.number())
        : Interval.all(ValueKind.REFERENCE);
  }

  @Override
  public Interval evaluate(Node node, Expression expression, List<Interval> operands) {
    if (expression instanceof Expression.NewArray || expression instanceof Expression.Length) {
      return Interval.of(
          expression.kind(), Math.max(0, operands.get(0).low()), operands.get(0).high());
    }
    if (expression instanceof Expression.ElementRead read && read.kind() == ValueKind.INT) {
      String array = DeclaredTypes.of(node, read.array());
      return any(array.length() == 2 ? array.substring(1) : "I");
    }
    return NumericDomain.super.evaluate(node, expression, operands);
  }

  @Override
  public Interval apply(Operator operator, ValueKind kind, Interval left, Interval right) {
    return IntervalArithmetic.apply(operator, kind, left, right);
  }

  @Override
  public Interval convert(Expression.Cast cast, Interval value) {
    Interval target = any(cast.type());
    if (value.isSingle()) {
      return of(target.kind(), cast.apply(value.low()));
    }
    return value.isWithin(target) ? new Interval(target.kind(), value.low(), value.high()) : target;
  }

  @Override
  public Interval assume(Comparison test, ValueKind kind, Interval left, Interval right) {
    if (kind == ValueKind.REFERENCE) {
      return left;
    }
    return switch (test) {
      case EQUAL -> left.between(right.low(), right.high());
      case NOT_EQUAL ->
          right.isSingle()
              ? assume(Comparison.LESS, kind, left, right)
                  .hull(assume(Comparison.GREATER, kind, left, right))
              : left;
      case LESS ->
          right.high() == Long.MIN_VALUE
              ? Interval.EMPTY
              : left.between(Long.MIN_VALUE, right.high() - 1);
      case LESS_OR_EQUAL -> left.between(Long.MIN_VALUE, right.high());
      case GREATER ->
          right.low() == Long.MAX_VALUE
              ? Interval.EMPTY
              : left.between(right.low() + 1, Long.MAX_VALUE);
      case GREATER_OR_EQUAL -> left.between(right.low(), Long.MAX_VALUE);
    };
  }

  @Override
  public String show(Interval value) {
    if (value.kind() == ValueKind.REFERENCE) {
      return value.equals(Interval.all(ValueKind.REFERENCE)) ? "unknown" : "length " + value;
    }
    return value.toString();
  }
}
