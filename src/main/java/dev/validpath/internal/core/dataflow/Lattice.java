package dev.validpath.internal.core.dataflow;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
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

  /** The parts in which a value says less than a better one. By default it has the one part 0. */
  default IntList excess(Value value, Value better) {
    return isBelow(value, better) ? IntList.of() : IntList.of(0);
  }

  /** The value with some of its parts taken from another. */
  default Value patched(Value value, Value other, IntSet parts) {
    return parts.isEmpty() ? value : other;
  }
}
