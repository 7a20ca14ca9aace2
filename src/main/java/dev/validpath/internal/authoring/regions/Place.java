package dev.validpath.internal.authoring.regions;

import dev.validpath.internal.core.ir.LocalVariable;
import org.jspecify.annotations.Nullable;

/** An access path: where a procedure keeps a value. */
public sealed interface Place {
  /** False for a number, a string or another value that cannot change, and so has no cells. */
  boolean isObject();

  /** The same place, for a value that is known to be an object or not. */
  Place holding(boolean object);

  default Place then(Label label) {
    return new Part(this, label, true);
  }

  /** A variable, or one of the slots that every procedure has. */
  record Root(int index, boolean isObject) implements Place {
    public static final Root RESULT = new Root(0, true);
    public static final Root THROWN = new Root(1, true);

    /** The object whose fields are the static ones. */
    public static final Root STATICS = new Root(2, true);

    public static final int FIRST_VARIABLE = 3;

    public static Root of(LocalVariable variable, boolean object) {
      return new Root(FIRST_VARIABLE + variable.index(), object);
    }

    @Override
    public Place holding(boolean object) {
      return object == isObject ? this : new Root(index, object);
    }
  }

  /** A cell of the object in another place. */
  record Part(Place base, Label label, boolean isObject) implements Place {
    @Override
    public Place holding(boolean object) {
      return object == isObject ? this : new Part(base, label, object);
    }
  }

  /**
   * Objects that no variable need hold.
   *
   * @param region null for the one shared object that all the others hang from
   */
  record Unnamed(@Nullable Region region) implements Place {
    public static final Place SHARED = new Unnamed(null);

    @Override
    public boolean isObject() {
      return true;
    }

    @Override
    public Place holding(boolean object) {
      return this;
    }
  }
}
