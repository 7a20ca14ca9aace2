package dev.validpath.internal.core.analysis;

import java.util.List;

/** Why a place may be null, from the strongest evidence to the weakest. It tags each fact. */
public enum NullKind {
  /** Outside input may leave it out, or name something that does not exist. */
  TRIGGERED,

  /** A null constant, or a field that has not been set. */
  EXPLICIT,
  /**
   * This procedure compared its own argument or a field with null. That says nothing to callers.
   */
  TESTED_HERE,
  /** Another procedure compared it with null, or this one compared a call's result. */
  TESTED,
  /** A library method that is known for catching people out, or a {@code Nullable} declaration. */
  OFTEN_RETURNED,
  /** A field that is null in some states of its object, read by a method that outsiders call. */
  FIELD_STATE,
  /** Any other library method that may return null, while its result is only kept or returned. */
  RETURNED,
  /**
   * One of the above, through a possible alias, past a possible write, or by one of many overrides.
   */
  DOUBTFUL;

  static final int BITS = 3;
  private static final List<NullKind> ALL = List.of(values());

  @SuppressWarnings("EnumOrdinal") // Tags never leave one run.
  int tag() {
    return ordinal();
  }

  public static NullKind of(int tag) {
    return ALL.get(tag);
  }
}
