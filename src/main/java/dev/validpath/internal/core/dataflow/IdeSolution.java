package dev.validpath.internal.core.dataflow;

/** The value of each fact just before each node runs. */
public interface IdeSolution<Value> {
  /** The value, which is bottom if no valid path brings the fact there. */
  Value valueAt(int node, int fact);

  default Effort effort() {
    return Effort.UNKNOWN;
  }
}
