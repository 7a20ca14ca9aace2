package dev.validpath.internal.check.nullness;

import dev.validpath.internal.core.ir.Field;
import org.jspecify.annotations.Nullable;

/**
 * Something that several places get their value from, so that what one expects says something about
 * the others.
 *
 * @param member a field, a variable, or the name of a method's first declaration
 * @param detail a parameter's position
 */
public record Subject(Kind kind, Object member, Object detail) {
  /** What sort of value it is. */
  public enum Kind {
    FIELD,
    RESULT,
    /** What a map or a queue in a field gives. */
    LOOKUP,
    ELEMENT,
    /** A parameter, in all overrides of one method. */
    PARAMETER
  }

  public static Subject of(Field field) {
    return new Subject(Kind.FIELD, field, "");
  }

  public @Nullable Field field() {
    return kind == Kind.FIELD ? (Field) member : null;
  }

  // By hand: a record's own is slow until the optimizing compiler has run.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Subject that
        && kind == that.kind
        && member.equals(that.member)
        && detail.equals(that.detail);
  }

  @Override
  public int hashCode() {
    return 31 * member.hashCode() + detail.hashCode();
  }
}
