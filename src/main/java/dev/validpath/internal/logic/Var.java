package dev.validpath.internal.logic;

/** A logical variable. It holds its binding, so a formula serves one thread at a time. */
public final class Var {
  int node;
}
