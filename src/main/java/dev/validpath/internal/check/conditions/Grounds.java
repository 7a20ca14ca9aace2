package dev.validpath.internal.check.conditions;

/** On what grounds conditions may be said to contradict each other. */
public enum Grounds {
  /** Only what follows from the code or from a model. */
  PROOF,
  /**
   * Also what is usually so: {@code getX()} gives the same answer twice, unknown code leaves fields
   * alone, assertions are enabled, and counting does not overflow.
   */
  GUESSES
}
