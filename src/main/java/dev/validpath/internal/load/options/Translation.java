package dev.validpath.internal.load.options;

/** How bytecode is turned into procedures. */
public enum Translation {
  /** Keeps only what findings need. */
  LEAN,
  /** Also keeps each variable alive throughout its scope, so that its value can be asked for. */
  SCOPED,
  /** Also keeps a node for every Jimple statement, and the statement with it. */
  WITH_JIMPLE,
  /** Leaves SootUp's operand-stack fault in. It exists to show that the tests can detect it. */
  UNREPAIRED,
  /**
   * Like {@link #SCOPED}, but resolves calls by classes alone. It exists to measure what points-to
   * sets gain.
   */
  BY_CLASSES
}
