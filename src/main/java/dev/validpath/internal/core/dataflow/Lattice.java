package dev.validpath.internal.core.dataflow;

import java.util.Optional;
import java.util.function.BinaryOperator;

/**
 * Values ordered by how little they say. {@link #bottom} is for what no path reaches, and {@link
 * #join} must be associative, commutative and idempotent, with bottom as its neutral element.
 * Values are immutable and compared by {@code equals}.
 */
public interface Lattice<Value> {
  Value bottom();

  Value join(Value one, Value other);

  /** An upper bound of both, such that repeating it ends. The join will do for finite chains. */
  default Value widen(Value old, Value next) {
    return join(old, next);
  }

  /** Whether the first says at least as much as the second. */
  default boolean isBelow(Value lower, Value upper) {
    return join(lower, upper).equals(upper);
  }

  /** Values with a join, and below them all the empty one. */
  static <Value> Lattice<Optional<Value>> lifted(BinaryOperator<Value> join) {
    return new Lattice<>() {
      @Override
      public Optional<Value> bottom() {
        return Optional.empty();
      }

      @Override
      public Optional<Value> join(Optional<Value> one, Optional<Value> other) {
        return one.isEmpty()
            ? other
            : other.isEmpty() ? one : Optional.of(join.apply(one.get(), other.get()));
      }
    };
  }
}
