package dev.validpath.internal.solver.tabulation;

/** The label of every edge of an IFDS problem. */
public enum Unlabelled {
  EDGE
}
