package dev.validpath.internal.core.analysis.values;

import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Operator;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.List;
import java.util.function.ToIntFunction;

/** Sets of the three signs, as bits. Each operation is that of intervals, sign by sign. */
public final class Signs implements NumericDomain<Integer> {
  private static final int NEGATIVE = 1;
  private static final int ZERO = 2;
  private static final int POSITIVE = 4;
  private static final List<String> NAMES =
      List.of(
          "unreachable",
          "negative",
          "zero",
          "non-positive",
          "positive",
          "non-zero",
          "non-negative",
          "unknown");

  private final Intervals intervals = new Intervals();

  private static int signsOf(Interval range) {
    return range.isEmpty()
        ? 0
        : (range.low() < 0 ? NEGATIVE : 0)
            | (range.low() <= 0 && range.high() >= 0 ? ZERO : 0)
            | (range.high() > 0 ? POSITIVE : 0);
  }

  private static int overEach(int signs, ValueKind kind, ToIntFunction<Interval> operation) {
    Interval all = Interval.all(kind);
    return ((signs & NEGATIVE) == 0 ? 0 : operation.applyAsInt(all.between(all.low(), -1)))
        | ((signs & ZERO) == 0 ? 0 : operation.applyAsInt(all.between(0, 0)))
        | ((signs & POSITIVE) == 0 ? 0 : operation.applyAsInt(all.between(1, all.high())));
  }

  @Override
  public Integer bottom() {
    return 0;
  }

  @Override
  public Integer join(Integer one, Integer other) {
    return one | other;
  }

  @Override
  public int size() {
    return NAMES.size();
  }

  @Override
  public Integer any(String type) {
    return ValueKind.of(type).isIntegral()
        ? signsOf(intervals.any(type))
        : NEGATIVE | ZERO | POSITIVE;
  }

  @Override
  public Integer of(Constant constant) {
    return constant.kind().isIntegral() ? signsOf(intervals.of(constant)) : any("I");
  }

  @Override
  public Integer apply(Operator operator, ValueKind kind, Integer left, Integer right) {
    return overEach(
        left,
        kind,
        x -> overEach(right, kind, y -> signsOf(intervals.apply(operator, kind, x, y))));
  }

  @Override
  public Integer convert(Expression.Cast cast, Integer value) {
    return overEach(value, cast.operand().kind(), x -> signsOf(intervals.convert(cast, x)));
  }

  @Override
  public Integer assume(Comparison test, ValueKind kind, Integer left, Integer right) {
    return overEach(
        left, kind, x -> overEach(right, kind, y -> signsOf(intervals.assume(test, kind, x, y))));
  }

  @Override
  public String show(Integer value) {
    return NAMES.get(value);
  }
}
