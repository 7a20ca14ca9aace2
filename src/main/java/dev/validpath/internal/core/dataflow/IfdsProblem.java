package dev.validpath.internal.core.dataflow;

import java.util.function.IntConsumer;

/** A problem whose answer at a node is the set of facts that some valid path brings there. */
public interface IfdsProblem extends FlowFunctions<IntConsumer> {
  /** Whether each fact is made and killed by itself, and never turns into another. */
  default boolean isBitVector() {
    return false;
  }
}
