package dev.validpath.internal.core.analysis.values;

import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Operator;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A variable's very values, as long as they are few. {@link WholeStates} relates variables. */
public final class States implements NumericDomain<States.Values> {
  static final int MAX_VALUES = 16;

  /** Some numbers in ascending order, or with {@code any} all of them. */
  public record Values(List<Long> numbers, boolean any) {}

  private static final Values NONE = new Values(List.of(), false);
  private static final Values ANY = new Values(List.of(), true);

  private static final Values BOOLEANS = new Values(List.of(0L, 1L), false);

  private static Values of(Stream<Long> numbers) {
    List<Long> distinct = numbers.distinct().sorted().toList();
    return distinct.size() > MAX_VALUES ? ANY : new Values(distinct, false);
  }

  @Override
  public Values of(Constant constant) {
    return constant.kind().isIntegral() ? new Values(List.of(constant.number()), false) : ANY;
  }

  @Override
  public Values bottom() {
    return NONE;
  }

  @Override
  public Values join(Values one, Values other) {
    return one.any || other.any
        ? ANY
        : one.equals(other) ? one : of(Stream.concat(one.numbers.stream(), other.numbers.stream()));
  }

  @Override
  public Values any(String type) {
    return type.equals("Z") ? BOOLEANS : ANY;
  }

  @Override
  public Values apply(Operator operator, ValueKind kind, Values left, Values right) {
    return left.any || right.any
        ? ANY
        : of(
            left.numbers.stream()
                .flatMap(
                    x ->
                        right.numbers.stream()
                            .filter(y -> y != 0 || !operator.divides())
                            .map(y -> operator.apply(kind, x, y))));
  }

  @Override
  public Values convert(Expression.Cast cast, Values value) {
    return value.any ? ANY : of(value.numbers.stream().map(cast::apply));
  }

  @Override
  public Values assume(Comparison test, ValueKind kind, Values left, Values right) {
    if (left.any || right.any) {
      return left.any && test == Comparison.EQUAL ? right : left;
    }
    return of(
        left.numbers.stream().filter(x -> right.numbers.stream().anyMatch(y -> test.holds(x, y))));
  }

  @Override
  public Values assumeOfResult(
      Values value, Operator operator, Constant constant, Comparison test, long number) {
    return value.any || (operator.divides() && constant.number() == 0)
        ? value
        : of(
            value.numbers.stream()
                .filter(
                    x ->
                        test.holds(operator.apply(constant.kind(), x, constant.number()), number)));
  }

  @Override
  public String show(Values value) {
    return value.any
        ? "unknown"
        : value.numbers.stream().map(String::valueOf).collect(Collectors.joining(",", "{", "}"));
  }
}
