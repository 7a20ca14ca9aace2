package dev.validpath.internal.core.analysis.values;

import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Operator;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.List;

/** Sets of the values that the lowest bit may have. Wraparound leaves that bit alone. */
public final class Parities implements NumericDomain<Integer> {
  private static final int EVEN = 1;
  private static final int ODD = 2;
  private static final int EITHER = EVEN | ODD;
  private static final List<String> NAMES = List.of("unreachable", "even", "odd", "unknown");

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
    return EITHER;
  }

  @Override
  public Integer of(Constant constant) {
    return constant.kind().isIntegral() ? 1 << (constant.number() & 1) : EITHER;
  }

  @Override
  public Integer apply(Operator operator, ValueKind kind, Integer left, Integer right) {
    return switch (operator) {
      case ADD, SUBTRACT, MULTIPLY, AND, OR, XOR -> onLowestBits(operator, left, right);
      // An even distance may be no distance at all.
      case SHIFT_LEFT -> left == EVEN || right == ODD ? EVEN : EITHER;
      case REMAINDER -> right == EVEN ? left : EITHER;
      default -> EITHER;
    };
  }

  private static int onLowestBits(Operator operator, int left, int right) {
    int result = 0;
    for (int x = 0; x < 2; x++) {
      for (int y = 0; y < 2; y++) {
        result |= (left >> x & right >> y & 1) << (operator.apply(ValueKind.INT, x, y) & 1);
      }
    }
    return result;
  }

  @Override
  public Integer convert(Expression.Cast cast, Integer value) {
    return value;
  }

  @Override
  public Integer assume(Comparison test, ValueKind kind, Integer left, Integer right) {
    return test == Comparison.EQUAL ? left & right : left;
  }

  @Override
  public Integer assumeOfResult(
      Integer value, Operator operator, Constant constant, Comparison test, long number) {
    long operand = constant.number();
    // An even divisor and an odd mask leave the lowest bit as it is.
    if ((operand & 1) != (operator == Operator.AND ? 1 : 0)) {
      return value;
    } else if (test == Comparison.EQUAL) {
      return value & of(constant.kind(), number);
    } else if (operand != 1 && Math.abs(operand) != 2) {
      return value;
    }
    // The remainder of a negative odd number is -1.
    boolean odd =
        test.holds(1, number) || (operator == Operator.REMAINDER && test.holds(-1, number));
    return value & ((test.holds(0, number) ? EVEN : 0) | (odd ? ODD : 0));
  }

  @Override
  public String show(Integer value) {
    return NAMES.get(value);
  }
}
