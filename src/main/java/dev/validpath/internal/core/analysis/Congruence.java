package dev.validpath.internal.core.analysis;

import org.jspecify.annotations.Nullable;

/** The numbers whose lowest bits are given: with no bits all numbers, and with 64 just one. */
record Congruence(int bits, long residue) {
  static final Congruence ALL = new Congruence(0, 0);

  Congruence {
    residue &= mask(bits);
  }

  static long mask(int bits) {
    return bits == Long.SIZE ? -1 : (1L << bits) - 1;
  }

  boolean contains(long number) {
    return (number & mask(bits)) == residue;
  }

  /** The intersection, or null if that is empty. */
  @Nullable Congruence and(@Nullable Congruence other) {
    if (other == null) {
      return null;
    }
    return bits >= other.bits ? (other.contains(residue) ? this : null) : other.and(this);
  }

  /** The solutions of {@code factor * x = wanted} modulo 2^bits, or null if there are none. */
  static @Nullable Congruence solve(long factor, long wanted, int bits) {
    int twos = Math.min(Long.numberOfTrailingZeros(factor), bits);
    if ((wanted & mask(twos)) != 0) {
      return null;
    }
    return twos == bits
        ? ALL
        : new Congruence(bits - twos, (wanted >> twos) * inverse(factor >> twos));
  }

  /** Newton's iteration: an odd number is its own inverse to three bits, and each step doubles. */
  private static long inverse(long odd) {
    long inverse = odd;
    for (int correct = 3; correct < Long.SIZE; correct *= 2) {
      inverse *= 2 - odd * inverse;
    }
    return inverse;
  }
}
