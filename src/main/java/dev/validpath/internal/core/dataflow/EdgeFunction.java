package dev.validpath.internal.core.dataflow;

/**
 * How a fact's value changes along an edge or a path. Solvers never apply one to bottom, and every
 * chain of joins must end.
 */
public interface EdgeFunction<Value> {
  Value apply(Value value);

  EdgeFunction<Value> andThen(EdgeFunction<Value> next);

  /** The pointwise join. It must equal this function if the other adds nothing to it. */
  EdgeFunction<Value> join(EdgeFunction<Value> other);
}
