package dev.validpath.internal.analysis.nullness;

import dev.validpath.internal.program.Field;
import dev.validpath.internal.program.Procedure;

/** The origins of null that depend on what the answer is for. */
public interface NullSources {
  /** Whether nulls of this kind are asked about. Leaving weak kinds out saves most of the work. */
  boolean wants(NullKind kind);

  /** Whether a field's facts are worth tracking at all. */
  boolean tracks(Field field);

  /** Whether a field may be null wherever its value has been lost track of. */
  default boolean mayHoldNull(Field field) {
    return false;
  }

  /** Whether an element read from an array may be null. */
  default boolean arraysMayHoldNull() {
    return false;
  }

  /** Whether a method with this signature may get null through a call that is not followed. */
  default boolean mayBePassedNull(String signature) {
    return false;
  }

  /** Whether a call that is not followed may run a method of the program that returns null. */
  default boolean mayReturnNull(String signature) {
    return false;
  }

  /** Whether the field may be null as outside code calls this entry. */
  default boolean mayBeNullAtEntry(Procedure entry, Field field) {
    return false;
  }

  /** Whether a field that nothing has written yet counts as an origin. */
  boolean blamesUnset(Field field);
}
