package dev.validpath.internal.dataflow;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The state just before each node, in each calling context. */
public interface MonotoneSolution<State> {
  /** One procedure, analysed for the calls that a solver does not tell apart. */
  interface Context<State> {
    State stateAt(int node);

    /** A context that calls this one on a shortest way from outside; null if there is none. */
    @Nullable Context<State> caller();

    /** The node in {@link #caller} that makes the call. */
    int call();
  }

  List<Context<State>> contextsOf(int procedure);

  /** The join over all contexts. */
  State stateAt(int node);

  Effort effort();
}
