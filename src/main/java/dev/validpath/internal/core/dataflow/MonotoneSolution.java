package dev.validpath.internal.core.dataflow;

import it.unimi.dsi.fastutil.ints.IntList;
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

    /** The calls that name it, outermost first. There are none if contexts go by values. */
    IntList callString();

    /** Whether earlier calls were dropped from {@link #callString}. */
    boolean isTruncated();

    /** Whether it takes all the calls that come past a solver's limit on contexts. */
    boolean isOverflow();

    List<Caller<State>> callers();
  }

  /**
   * A call that a context answers.
   *
   * @param context null for the outside world
   */
  record Caller<State>(@Nullable Context<State> context, int node, State passed) {}

  List<Context<State>> contextsOf(int procedure);

  /** The join over all contexts. */
  State stateAt(int node);

  Effort effort();
}
