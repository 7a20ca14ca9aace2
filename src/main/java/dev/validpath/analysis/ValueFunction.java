package dev.validpath.analysis;

/**
 * How a value changes along an edge or a path. Functions are compared by {@code equals}, and every
 * chain of joins must end.
 *
 * @param <Value> an element of the lattice
 */
public interface ValueFunction<Value> {
  /** Applies the function. The value is never the lattice's bottom. */
  Value apply(Value value);

  /** Returns the function that applies this one and then the next. */
  ValueFunction<Value> andThen(ValueFunction<Value> next);

  /** Returns the pointwise join, which must equal this function if the other adds nothing. */
  ValueFunction<Value> join(ValueFunction<Value> other);
}
