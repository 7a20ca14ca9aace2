package dev.validpath.internal.solver;

/** The label of every edge of an IFDS problem. */
public enum Unlabelled {
  EDGE
}
