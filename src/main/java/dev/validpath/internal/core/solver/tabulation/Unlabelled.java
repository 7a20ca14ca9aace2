package dev.validpath.internal.core.solver.tabulation;

/** The label of every edge of an IFDS problem. */
public enum Unlabelled {
  EDGE
}
