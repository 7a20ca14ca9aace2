package dev.validpath.internal.core.places;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Expression;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a place gets its value on an edge. All of an edge's moves happen at once, and a
 * place with several gets their join.
 *
 * @param source for {@link Kind#COPY}, {@link Kind#MAYBE} and {@link Kind#STALE}
 * @param value for the kinds that have one; its operands are the source frame's
 */
public record Move(
    AccessPath target, Kind kind, @Nullable AccessPath source, @Nullable Expression value) {
  /** Where the value comes from. */
  public enum Kind {
    /** From another place, or from the same one to keep it. */
    COPY,
    /** Likewise, but only if two references are aliases, or a possible write does not happen. */
    MAYBE,
    /** Likewise, but only if no other thread and no reflection has written it meanwhile. */
    STALE,
    /** From a constant, or an expression that is not a copy or a field read. */
    VALUE,
    /** From a constant, if two references are aliases. */
    MAYBE_VALUE,
    /** A field's value before its first write. */
    DEFAULT,
    /** A variable before its first assignment, which only Jimple text can read. */
    UNASSIGNED,
    /** From something that is not tracked. */
    UNKNOWN,
    /** The result of a method whose body is not followed. */
    EXTERNAL,
    /** From nowhere: the old value is gone, and any new one arrives by another edge. */
    NOTHING;

    @SuppressWarnings("EnumOrdinal") // The bits are never stored.
    int bit() {
      return 1 << ordinal();
    }
  }

  /** Whether its value is worked out from the statement's operands. */
  boolean computes() {
    return kind == Kind.EXTERNAL || (kind == Kind.VALUE && !(value instanceof Constant));
  }

  static Move of(AccessPath target, Kind kind) {
    return kind == Kind.UNKNOWN ? target.becomesUnknown() : new Move(target, kind, null, null);
  }

  static Move from(AccessPath source, Kind kind, AccessPath target) {
    return source == target ? target.stays(kind) : new Move(target, kind, source, null);
  }

  static Move value(AccessPath target, Expression value) {
    return new Move(target, Kind.VALUE, null, value);
  }

  static Move initial(AccessPath target) {
    return new Move(target, Kind.DEFAULT, null, requireNonNull(target.field()).initialValue());
  }
}
