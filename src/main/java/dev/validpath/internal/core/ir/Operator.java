package dev.validpath.internal.core.ir;

/** The JVM's binary operators. */
public enum Operator {
  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  DIVIDE("/"),
  REMAINDER("%"),
  SHIFT_LEFT("<<"),
  SHIFT_RIGHT(">>"),
  SHIFT_RIGHT_UNSIGNED(">>>"),
  AND("&"),
  OR("|"),
  XOR("^"),
  /** Yields -1, 0 or 1. */
  COMPARE("cmp");

  private final String symbol;

  Operator(String symbol) {
    this.symbol = symbol;
  }

  public String symbol() {
    return symbol;
  }

  public boolean divides() {
    return this == DIVIDE || this == REMAINDER;
  }

  /** Computes as the JVM does at this width. A divisor must not be zero. */
  public long apply(ValueKind kind, long left, long right) {
    int distance = (int) right & (kind == ValueKind.INT ? 31 : 63);
    return kind.wrap(
        switch (this) {
          case ADD -> left + right;
          case SUBTRACT -> left - right;
          case MULTIPLY -> left * right;
          case DIVIDE -> left / right;
          case REMAINDER -> left % right;
          case SHIFT_LEFT -> left << distance;
          case SHIFT_RIGHT -> left >> distance;
          case SHIFT_RIGHT_UNSIGNED ->
              (kind == ValueKind.INT ? left & 0xFFFF_FFFFL : left) >>> distance;
          case AND -> left & right;
          case OR -> left | right;
          case XOR -> left ^ right;
          case COMPARE -> Long.compare(left, right);
        });
  }
}
