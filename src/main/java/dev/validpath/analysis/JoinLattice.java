package dev.validpath.analysis;

/**
 * Immutable values, compared by {@code equals}, and ordered by how little they say.
 *
 * @param <Value> an element
 */
public interface JoinLattice<Value> {
  /** Returns the value of what no path reaches. */
  Value bottom();

  /** Returns the least upper bound. Bottom is its neutral element. */
  Value join(Value one, Value other);

  /** Returns an upper bound such that repeating it ends. The join will do for finite chains. */
  default Value widen(Value old, Value next) {
    return join(old, next);
  }
}
