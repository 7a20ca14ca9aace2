package dev.validpath.internal.shape.logic;

/** Kleene's truth values. */
public enum Truth {
  FALSE,
  UNKNOWN,
  TRUE;

  public static Truth of(boolean value) {
    return value ? TRUE : FALSE;
  }

  /** Whether this value says nothing that the other contradicts or leaves open. */
  public boolean covers(Truth other) {
    return this == UNKNOWN || this == other;
  }
}
