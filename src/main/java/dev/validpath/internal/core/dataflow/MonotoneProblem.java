package dev.validpath.internal.core.dataflow;

/**
 * A problem with one state for each node. Bottom means "not reached": solvers never pass it in, and
 * a function may return it. Every function must be monotone.
 */
public interface MonotoneProblem<State> {
  Lattice<State> lattice();

  /** The state at the start of an entry that is called from outside. */
  State enter(int procedure);

  /** An edge inside a procedure. From a call, what arrives whether or not a callee returns. */
  State normal(int node, int successor, State state);

  State call(int call, int callee, State state);

  State returned(int call, int exit, int site, State atCall, State atExit);

  /** A state that assumes nothing at a start or an exit, for analysing a procedure alone. */
  State anything(int node);

  /** Whether widening can overshoot, so that narrowing afterwards is worth its time. */
  default boolean widens() {
    return false;
  }

  /**
   * How often one call of this procedure need occur in a call string for the answer to be exact; 0
   * if there is no such bound, because the lattice is infinite.
   */
  default long occurrenceBound(int procedure) {
    return 0;
  }
}
