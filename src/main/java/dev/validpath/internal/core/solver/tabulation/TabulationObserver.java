package dev.validpath.internal.core.solver.tabulation;

/** Is told how a tabulation goes, for showing it. Labels are the edge functions. */
public interface TabulationObserver<Label> {
  /** From a fact at a procedure's start to a fact at one of its nodes. */
  record PathEdge(int entryFact, int node, int fact) {}

  /** An edge from a fact at a call to a fact at one of its return sites. */
  record Summary(int call, int fact, int site, int target) {}

  /** A path edge leaves the worklist. What is told next follows from it. */
  default void taken(PathEdge edge) {}

  /** A path edge is new or has a larger function, and so is on the worklist. */
  default void reached(PathEdge edge, Label function) {}

  /** A summary edge is new or has a larger function. */
  default void summarized(Summary edge, Label function) {}
}
