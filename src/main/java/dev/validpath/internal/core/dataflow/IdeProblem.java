package dev.validpath.internal.core.dataflow;

/** A problem in which each fact has a value: the join over the valid paths that bring it. */
public interface IdeProblem<Value> extends FlowFunctions<EdgeSink<Value>> {
  Lattice<Value> lattice();

  /** The value that zero has wherever control reaches. It must not be bottom. */
  Value valueOfZero();

  EdgeFunction<Value> identity();
}
