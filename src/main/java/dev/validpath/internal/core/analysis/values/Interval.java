package dev.validpath.internal.core.analysis.values;

import dev.validpath.internal.core.ir.ValueKind;

/** The integers from one to another, or the lengths that an array may have. */
public record Interval(ValueKind kind, long low, long high) {
  public static final Interval EMPTY = new Interval(ValueKind.NONE, 1, 0);

  public static Interval of(ValueKind kind, long low, long high) {
    return low > high ? EMPTY : new Interval(kind, low, high);
  }

  public static Interval all(ValueKind kind) {
    return switch (kind) {
      case INT -> new Interval(kind, Integer.MIN_VALUE, Integer.MAX_VALUE);
      case LONG -> new Interval(kind, Long.MIN_VALUE, Long.MAX_VALUE);
      default -> new Interval(ValueKind.REFERENCE, 0, Integer.MAX_VALUE);
    };
  }

  public boolean isEmpty() {
    return low > high;
  }

  public boolean isSingle() {
    return low == high;
  }

  Interval hull(Interval other) {
    return isEmpty()
        ? other
        : other.isEmpty() || other.isWithin(this)
            ? this
            : new Interval(kind, Math.min(low, other.low), Math.max(high, other.high));
  }

  Interval between(long from, long to) {
    return of(kind, Math.max(low, from), Math.min(high, to));
  }

  boolean isWithin(Interval other) {
    return low >= other.low && high <= other.high;
  }

  @Override
  public String toString() {
    return "[" + low + "," + high + "]";
  }
}
