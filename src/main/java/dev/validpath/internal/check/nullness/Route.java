package dev.validpath.internal.check.nullness;

/** How a null gets to a statement. */
public enum Route {
  /** A null constant, or the default of a field. */
  EXPLICIT,
  TESTED,
  /** A library method that is known for catching people out. */
  OFTEN_RETURNED,
  DECLARED,
  /** Any other library method that may return null. */
  RETURNED,
  /** A field that is null in some states of its object. */
  FIELD_STATE,
  /** No origin is in sight, but other code tests the value. */
  BELIEVED
}
