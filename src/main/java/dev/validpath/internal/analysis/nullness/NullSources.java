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
  boolean mayHoldNull(Field field);

  /** Whether an element read from an array may be null. */
  boolean arraysMayHoldNull();

  /** Whether the field may be null as outside code calls this entry. */
  boolean mayBeNullAtEntry(Procedure entry, Field field);

  /** Whether a field that nothing has written yet counts as an origin. */
  boolean blamesUnset(Field field);
}
