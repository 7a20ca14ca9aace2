package dev.validpath.internal.dataflow;

import java.util.function.IntConsumer;

/** A problem whose answer at a node is the set of facts that some valid path brings there. */
public interface IfdsProblem extends FlowFunctions<IntConsumer> {}
