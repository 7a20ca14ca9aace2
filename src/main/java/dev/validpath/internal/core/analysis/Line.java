package dev.validpath.internal.core.analysis;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * {@code slope * x + offset}, wrapped to a width as the JVM wraps it.
 *
 * <p>Widening is not linear, so {@code x} may be the value of a narrower line. A line that is no
 * wider than the one before it merges with that, so a chain has at most one line of each width.
 */
record Line(@Nullable Line inner, long slope, long offset, int bits, boolean signed) {
  static Line of(long slope, long offset, int bits) {
    return new Line(null, slope, offset, bits, true);
  }

  Line {
    slope &= Congruence.mask(bits);
    offset &= Congruence.mask(bits);
  }

  private long wrap(long value) {
    int unused = Long.SIZE - bits;
    return signed ? value << unused >> unused : value << unused >>> unused;
  }

  long at(long x) {
    return wrap(slope * (inner == null ? x : inner.at(x)) + offset);
  }

  /** This line, applied to the value of another. */
  Line after(Line first) {
    Line before = inner == null ? first : inner.after(first);
    if (bits > before.bits) {
      return new Line(before, slope, offset, bits, signed);
    }
    Line merged =
        new Line(null, slope * before.slope, slope * before.offset + offset, bits, signed);
    return before.inner == null ? merged : merged.after(before.inner);
  }

  /** The arguments for which the value is in the class, or null if there are none. */
  @Nullable Congruence preimage(Congruence values) {
    if (values.bits() > bits && !values.contains(wrap(values.residue()))) {
      return null;
    }
    return ofInner(
        Congruence.solve(slope, values.residue() - offset, Math.min(values.bits(), bits)));
  }

  /**
   * The arguments for which both agree; null if there are none, or they are no congruence class.
   */
  @Nullable Congruence crossing(Line other) {
    boolean comparable =
        bits == other.bits && signed == other.signed && Objects.equals(inner, other.inner);
    return comparable
        ? ofInner(Congruence.solve(slope - other.slope, other.offset - offset, bits))
        : null;
  }

  private @Nullable Congruence ofInner(@Nullable Congruence values) {
    return values == null || inner == null ? values : inner.preimage(values);
  }

  @Override
  public String toString() {
    long factor = slope << (Long.SIZE - bits) >> (Long.SIZE - bits);
    long addend = offset << (Long.SIZE - bits) >> (Long.SIZE - bits);
    String x = inner == null ? "x" : inner.toString().equals("x") ? "x" : "(" + inner + ")";
    String text =
        (factor == 1 ? "" : factor == -1 ? "-" : Long.toString(factor))
            + x
            + (addend == 0 ? "" : addend > 0 ? "+" + addend : Long.toString(addend));
    return bits >= Integer.SIZE
        ? text
        : (bits == Byte.SIZE ? "byte " : signed ? "short " : "char ") + text;
  }
}
