package dev.validpath.internal.authoring.regions;

import dev.validpath.internal.core.ir.Field;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Names a cell of an object: a field, or a made-up part of an array, a collection or a function.
 *
 * @param detail the field, key, name or position; empty if the kind says all
 */
public record Label(Kind kind, Object detail) {
  /** What a cell holds. */
  public enum Kind {
    FIELD,
    /** The element at a constant index or key. */
    KEYED,
    /** An element at an unknown position, or whatever a library's object has taken in. */
    ELEMENT,
    /** What a library's getter gives and its setter takes. */
    PROPERTY,
    /** The collection of a map's keys. */
    KEYS,
    /** The mark or state of the object itself. */
    STATE,
    /** What unknown code passes to a function. */
    ARGUMENT,
    /** What a function returns to unknown code. */
    RESULT,
    /** What {@code toString} returns to unknown code. */
    TEXT,
    /** What passes between a procedure and callers that the graph does not link to it. */
    SLOT,
    /** Stands for every element and property, and is only read. */
    ELEMENTS,
    /** Stands for all that library objects hold, however nested, and is only read. */
    CONTENTS,
    /** Stands for the same through fields too, and is only read. */
    REACHABLE
  }

  public static final Label ELEMENT = new Label(Kind.ELEMENT, "");
  public static final Label KEYS = new Label(Kind.KEYS, "");
  public static final Label STATE = new Label(Kind.STATE, "");
  public static final Label RESULT = new Label(Kind.RESULT, "");
  public static final Label TEXT = new Label(Kind.TEXT, "");
  public static final Label ELEMENTS = new Label(Kind.ELEMENTS, "");
  public static final Label CONTENTS = new Label(Kind.CONTENTS, "");
  public static final Label REACHABLE = new Label(Kind.REACHABLE, "");

  /** A function's later arguments share the cell of the last of these. */
  public static final int ARGUMENTS = 2;

  public static Label of(Field field) {
    return new Label(Kind.FIELD, field);
  }

  public static Label keyed(Object key) {
    return new Label(Kind.KEYED, key);
  }

  public static Label property(String name) {
    return new Label(Kind.PROPERTY, name);
  }

  public static Label argument(int position) {
    return new Label(Kind.ARGUMENT, Math.min(position, ARGUMENTS - 1));
  }

  public boolean isField() {
    return kind == Kind.FIELD;
  }

  /** Whether it stands for other cells. */
  public boolean isWildcard() {
    return kind.compareTo(Kind.ELEMENTS) >= 0;
  }

  /** Whether this wildcard stands for another cell of the same object. */
  public boolean covers(Label other) {
    return switch (other.kind) {
      case KEYED, ELEMENT, PROPERTY, ELEMENTS -> true;
      case KEYS, STATE, TEXT, CONTENTS -> kind != Kind.ELEMENTS;
      case FIELD, REACHABLE -> kind == Kind.REACHABLE;
      case ARGUMENT, RESULT, SLOT -> false;
    };
  }

  /** Whether this wildcard also stands for the cells of the object that another cell holds. */
  public boolean descends(Label other) {
    return kind != Kind.ELEMENTS && covers(other);
  }

  /**
   * The cell that says which objects this one may hold. Keys tell values apart, but not objects.
   */
  Label holder() {
    return kind == Kind.KEYED || kind == Kind.ELEMENTS ? ELEMENT : this;
  }

  // By hand: a record's own is slow until the optimizing compiler has run.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Label that && kind == that.kind && detail.equals(that.detail);
  }

  @Override
  public int hashCode() {
    return 31 * detail.hashCode() + kind.name().hashCode();
  }

  /** As it follows a variable's name in an access path. */
  @Override
  public String toString() {
    return switch (kind) {
      case FIELD -> "." + ((Field) detail).name();
      case KEYED -> "[" + detail + "]";
      case ELEMENT, ELEMENTS -> "[*]";
      case PROPERTY -> ".get" + detail + "()";
      case STATE, SLOT -> "";
      case ARGUMENT -> ".<argument " + detail + ">";
      case CONTENTS, REACHABLE -> ".*";
      case KEYS, RESULT, TEXT -> ".<" + kind.name().toLowerCase(Locale.ROOT) + ">";
    };
  }
}
