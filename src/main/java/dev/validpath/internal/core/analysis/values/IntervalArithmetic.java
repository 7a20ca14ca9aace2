package dev.validpath.internal.core.analysis.values;

import dev.validpath.internal.core.ir.Operator;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.function.LongBinaryOperator;
import java.util.stream.Stream;

/** The JVM's operators on intervals. A result that may wrap around is the whole type. */
final class IntervalArithmetic {
  private IntervalArithmetic() {}

  static Interval apply(Operator operator, ValueKind kind, Interval left, Interval right) {
    ValueKind result = operator == Operator.COMPARE ? ValueKind.INT : kind;
    if (operator.divides() && right.low() <= 0 && right.high() >= 0) {
      return Stream.of(right.between(Long.MIN_VALUE, -1), right.between(1, Long.MAX_VALUE))
          .filter(part -> !part.isEmpty())
          .map(part -> apply(operator, kind, left, part))
          .reduce(Interval.EMPTY, Interval::hull);
    }
    if (left.isSingle() && right.isSingle()) {
      long value = operator.apply(kind, left.low(), right.low());
      return new Interval(result, value, value);
    }
    return switch (operator) {
      case ADD -> corners(kind, left, right, Math::addExact);
      case SUBTRACT -> corners(kind, left, right, Math::subtractExact);
      case MULTIPLY -> corners(kind, left, right, Math::multiplyExact);
      case DIVIDE -> corners(kind, left, right, (x, y) -> y == -1 ? Math.negateExact(x) : x / y);
      case REMAINDER -> remainder(kind, left, right);
      case SHIFT_LEFT, SHIFT_RIGHT, SHIFT_RIGHT_UNSIGNED -> shift(operator, kind, left, right);
      case AND, OR, XOR -> bitwise(operator, kind, left, right);
      case COMPARE ->
          new Interval(
              result,
              Long.compare(left.low(), right.high()),
              Long.compare(left.high(), right.low()));
    };
  }

  /** For an operator that is monotone in each operand, the extremes lie at the corners. */
  private static Interval corners(
      ValueKind kind, Interval left, Interval right, LongBinaryOperator exact) {
    try {
      long a = exact.applyAsLong(left.low(), right.low());
      long b = exact.applyAsLong(left.low(), right.high());
      long c = exact.applyAsLong(left.high(), right.low());
      long d = exact.applyAsLong(left.high(), right.high());
      Interval hull =
          new Interval(
              kind,
              Math.min(Math.min(a, b), Math.min(c, d)),
              Math.max(Math.max(a, b), Math.max(c, d)));
      return hull.isWithin(Interval.all(kind)) ? hull : Interval.all(kind);
    } catch (ArithmeticException overflow) {
      return Interval.all(kind);
    }
  }

  private static Interval remainder(ValueKind kind, Interval left, Interval right) {
    long largest = right.low() > 0 ? right.high() - 1 : -(right.low() + 1);
    return new Interval(
        kind,
        Math.max(Math.min(left.low(), 0), -largest),
        Math.min(Math.max(left.high(), 0), largest));
  }

  private static Interval shift(Operator operator, ValueKind kind, Interval left, Interval right) {
    Interval allowed = new Interval(ValueKind.INT, 0, kind == ValueKind.INT ? 31 : 63);
    long single = right.low() & allowed.high();
    Interval distance =
        right.isSingle()
            ? new Interval(ValueKind.INT, single, single)
            : right.isWithin(allowed) ? right : allowed;
    if (operator == Operator.SHIFT_LEFT) {
      return corners(
          kind,
          left,
          distance,
          (x, by) ->
              by == 63
                  ? Math.multiplyExact(Math.multiplyExact(x, 1L << 62), 2)
                  : Math.multiplyExact(x, 1L << by));
    }
    if (operator == Operator.SHIFT_RIGHT || left.low() >= 0) {
      return corners(kind, left, distance, (x, by) -> x >> by);
    }
    return distance.low() == 0
        ? Interval.all(kind)
        : new Interval(kind, 0, operator.apply(kind, -1, distance.low()));
  }

  private static Interval bitwise(
      Operator operator, ValueKind kind, Interval left, Interval right) {
    if (operator == Operator.AND && (left.low() >= 0 || right.low() >= 0)) {
      return new Interval(
          kind,
          0,
          Math.min(
              left.low() >= 0 ? left.high() : Long.MAX_VALUE,
              right.low() >= 0 ? right.high() : Long.MAX_VALUE));
    }
    if (left.low() < 0 || right.low() < 0) {
      return Interval.all(kind);
    }
    long highest = Math.max(left.high(), right.high());
    return new Interval(kind, 0, highest == 0 ? 0 : -1L >>> Long.numberOfLeadingZeros(highest));
  }
}
