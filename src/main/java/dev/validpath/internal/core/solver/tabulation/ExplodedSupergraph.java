package dev.validpath.internal.core.solver.tabulation;

/**
 * An exploded supergraph that is discovered while it is solved.
 *
 * @param <Label> what an edge carries: an edge function, or nothing for IFDS
 */
public interface ExplodedSupergraph<Label> {
  /** Receives edges within a procedure. */
  interface Steps<Label> {
    void step(int node, int fact, Label label);
  }

  /** Receives the edges that leave one vertex of the exploded supergraph. */
  interface Edges<Label> extends Steps<Label> {

    /** An edge to the start of a callee. */
    void call(int procedure, int fact, Label label);

    /** Says that the vertex is at an exit. */
    void exit();
  }

  /** A guess, which saves growing the tables. */
  default int expectedNodes() {
    return 0;
  }

  int procedureOf(int node);

  int[] starts(int procedure);

  /** Lists the edges from a vertex. It is asked once, however many contexts reach the vertex. */
  void expand(int node, int fact, Edges<Label> out);

  /** Lists where a fact at a callee's exit arrives after the call. */
  void returnFrom(int call, int exit, int fact, Steps<Label> out);

  /** The same, for a problem whose returns also depend on the fact at the call. */
  default void returnFrom(int call, int atCall, int exit, int fact, Steps<Label> out) {
    returnFrom(call, exit, fact, out);
  }
}
