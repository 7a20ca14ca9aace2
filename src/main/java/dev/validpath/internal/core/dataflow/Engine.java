package dev.validpath.internal.core.dataflow;

import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.LimitExceeded;

/** A way to solve problems. */
public interface Engine {
  IfdsSolution solve(Supergraph graph, IfdsProblem problem, Deadline deadline);

  <Value> IdeSolution<Value> solve(Supergraph graph, IdeProblem<Value> problem, Deadline deadline);

  default <State> MonotoneSolution<State> solve(
      Supergraph graph, MonotoneProblem<State> problem, Deadline deadline) {
    throw new LimitExceeded("this solver takes IFDS and IDE problems alone");
  }

  /**
   * Whether its answer at a node depends on the valid paths to that node alone, so that it is the
   * same on a slice that has them.
   */
  default boolean isExact() {
    return false;
  }

  /** Whether it keeps any two calls of a procedure apart. */
  default boolean isContextSensitive() {
    return true;
  }
}
