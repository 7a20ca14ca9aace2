package dev.validpath.internal.shape.logic;

/** A logical variable. It holds its binding, so a formula serves one thread at a time. */
public final class Var {
  int node;
}
