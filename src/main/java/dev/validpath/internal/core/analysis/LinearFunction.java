package dev.validpath.internal.core.analysis;

import dev.validpath.internal.core.dataflow.EdgeFunction;
import dev.validpath.internal.core.ir.ValueKind;
import org.jspecify.annotations.Nullable;

/**
 * The edge functions of linear constant propagation, in the full form of Sagiv, Reps and Horwitz:
 * the join of two lines is still constant where they cross.
 */
public sealed interface LinearFunction extends EdgeFunction<Flat> {
  static LinearFunction identity() {
    return Identity.INSTANCE;
  }

  static LinearFunction unknown() {
    return Always.TOP;
  }

  static LinearFunction constant(long number) {
    return new Always(Flat.of(number));
  }

  static LinearFunction line(long slope, long offset, ValueKind kind) {
    return slope == 1 && offset == 0
        ? identity()
        : new Guarded(
            Line.of(slope, offset, kind == ValueKind.INT ? Integer.SIZE : Long.SIZE),
            Congruence.ALL);
  }

  /** The conversion to the integral type with this descriptor. */
  static LinearFunction conversion(String type) {
    Line toInt = Line.of(1, 0, Integer.SIZE);
    Line line =
        switch (type) {
          case "J" -> Line.of(1, 0, Long.SIZE).after(toInt);
          case "B" -> toInt.after(Line.of(1, 0, Byte.SIZE));
          case "S", "C" -> toInt.after(new Line(null, 1, 0, Short.SIZE, type.equals("S")));
          default -> toInt;
        };
    return new Guarded(line, Congruence.ALL);
  }

  @Override
  default EdgeFunction<Flat> andThen(EdgeFunction<Flat> next) {
    if (next instanceof Identity) {
      return this;
    }
    if (this instanceof Always always) {
      Flat value = next.apply(always.value());
      return value.isConstant() ? new Always(value) : unknown();
    }
    if (this instanceof Guarded first && next instanceof Guarded second) {
      return Guarded.of(
          second.line.after(first.line), first.where.and(first.line.preimage(second.where)));
    }
    return next;
  }

  @Override
  default EdgeFunction<Flat> join(EdgeFunction<Flat> other) {
    if (equals(other)) {
      return this;
    }
    if (this instanceof Guarded guarded) {
      return guarded.narrowedTo(other);
    }
    if (other instanceof Guarded guarded) {
      return guarded.narrowedTo(this);
    }
    // The identity and a constant agree at that constant, whatever their width.
    EdgeFunction<Flat> constant =
        this instanceof Identity ? other : other instanceof Identity ? this : unknown();
    Flat value = constant.apply(Flat.UNKNOWN);
    return value.isConstant()
        ? new Guarded(Line.of(1, 0, Long.SIZE), new Congruence(Long.SIZE, value.number()))
        : unknown();
  }

  /** Leaves the value as it is. */
  record Identity() implements LinearFunction {
    private static final Identity INSTANCE = new Identity();

    @Override
    public Flat apply(Flat value) {
      return value;
    }

    @Override
    public String toString() {
      return "x";
    }
  }

  /** Ignores its argument. */
  record Always(Flat value) implements LinearFunction {
    private static final Always TOP = new Always(Flat.UNKNOWN);

    @Override
    public Flat apply(Flat ignored) {
      return value;
    }

    @Override
    public String toString() {
      return value.toString();
    }
  }

  /** A line for the arguments in a congruence class, and unknown for all others. */
  final class Guarded implements LinearFunction {
    private final Line line;
    private final Congruence where;

    private Guarded(Line line, Congruence where) {
      this.line = line;
      this.where = where;
    }

    private static LinearFunction of(Line line, @Nullable Congruence where) {
      return where == null ? unknown() : new Guarded(line, where);
    }

    private LinearFunction narrowedTo(EdgeFunction<Flat> other) {
      Congruence agreed;
      if (where.bits() == Long.SIZE) {
        Flat only = Flat.of(where.residue());
        agreed = apply(only).equals(other.apply(only)) ? where : null;
      } else if (other instanceof Guarded guarded) {
        if (guarded.where.bits() == Long.SIZE) {
          return guarded.narrowedTo(this);
        }
        agreed = where.and(guarded.where.and(line.crossing(guarded.line)));
      } else if (other instanceof Always always) {
        agreed =
            always.value().isConstant()
                ? where.and(line.preimage(new Congruence(Long.SIZE, always.value().number())))
                : null;
      } else {
        agreed = where.and(line.crossing(Line.of(1, 0, line.bits())));
      }
      return where.equals(agreed) ? this : of(line, agreed);
    }

    @Override
    public Flat apply(Flat value) {
      return value.isConstant() && where.contains(value.number())
          ? Flat.of(line.at(value.number()))
          : Flat.UNKNOWN;
    }

    // By hand: a record's own is slow until the optimizing compiler has run.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Guarded guarded
          && line.equals(guarded.line)
          && where.equals(guarded.where);
    }

    @Override
    public int hashCode() {
      return 31 * line.hashCode() + where.hashCode();
    }

    @Override
    public String toString() {
      boolean point = where.bits() >= line.bits();
      long residue = where.bits() == Integer.SIZE ? (int) where.residue() : where.residue();
      return line
          + (where.bits() == 0 ? "" : " if x=" + residue + (point ? "" : " mod 2^" + where.bits()));
    }
  }
}
