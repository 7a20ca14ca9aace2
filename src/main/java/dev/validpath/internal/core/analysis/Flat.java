package dev.validpath.internal.core.analysis;

import dev.validpath.internal.core.dataflow.Lattice;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A number, or nothing known, or nothing reached. */
public record Flat(State state, long number) {
  // By hand: a record's own is slow until the optimizing compiler has run.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Flat that && state == that.state && number == that.number;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(number);
  }

  /** How much is known. */
  public enum State {
    UNREACHABLE,
    CONSTANT,
    UNKNOWN
  }

  public static final Flat UNREACHABLE = new Flat(State.UNREACHABLE, 0);
  public static final Flat UNKNOWN = new Flat(State.UNKNOWN, 0);

  public static final Lattice<Flat> LATTICE =
      new Lattice<>() {
        @Override
        public Flat bottom() {
          return UNREACHABLE;
        }

        @Override
        public Flat join(Flat one, Flat other) {
          if (one.state == State.UNREACHABLE || one.equals(other)) {
            return other;
          }
          return other.state == State.UNREACHABLE ? one : UNKNOWN;
        }
      };

  public static Flat of(long number) {
    return new Flat(State.CONSTANT, number);
  }

  public boolean isConstant() {
    return state == State.CONSTANT;
  }

  @Override
  public String toString() {
    return isConstant() ? Long.toString(number) : state.name().toLowerCase(Locale.ROOT);
  }
}
