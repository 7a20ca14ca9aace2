package dev.validpath.internal.core.dataflow;

import java.util.function.IntConsumer;

/** The facts that hold just before each node runs. */
public interface IfdsSolution {
  /** Whether a valid path brings the fact to the node. Zero holds wherever one reaches. */
  boolean holds(int node, int fact);

  /** Visits at least those facts at the node that the node touches. */
  void forEachTouched(int node, IntConsumer action);

  default Effort effort() {
    return Effort.UNKNOWN;
  }

  /** Whether several threads may ask at once, given flow functions that allow it. */
  default boolean isThreadSafe() {
    return false;
  }
}
