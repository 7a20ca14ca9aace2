package dev.validpath.internal.core.dataflow;

/** Receives the facts that an IDE flow function yields, each with its edge function. */
public interface EdgeSink<Value> {
  void accept(int fact, EdgeFunction<Value> function);
}
