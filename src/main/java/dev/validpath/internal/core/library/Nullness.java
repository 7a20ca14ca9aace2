package dev.validpath.internal.core.library;

/** What a declaration says about null. */
public enum Nullness {
  NULLABLE,
  NON_NULL,
  /**
   * It is a type variable that may stand for a nullable type. Only its class's users may put a null
   * there.
   */
  PARAMETRIC,
  UNSPECIFIED
}
