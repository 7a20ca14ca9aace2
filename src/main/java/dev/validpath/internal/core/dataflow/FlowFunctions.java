package dev.validpath.internal.core.dataflow;

import dev.validpath.internal.support.LimitExceeded;
import java.util.function.IntConsumer;

/**
 * Distributive flow functions, one fact at a time. Facts are small integers, whose meaning may
 * differ from one procedure to the next.
 *
 * <p>{@link #ZERO} holds wherever control reaches. Solvers carry it along themselves, so a flow
 * function only says what else it yields.
 *
 * @param <Out> receives the facts that a flow function yields
 */
public interface FlowFunctions<Out> {
  int ZERO = 0;

  /** Yields what holds at the start of an entry when it is called from outside. */
  void enter(int procedure, Out out);

  /** An edge inside a procedure. From a call, this is the edge that bypasses the callees. */
  void normal(int node, int successor, int fact, Out out);

  /** From a call to the start of a callee. */
  void call(int call, int callee, int fact, Out out);

  /** From a callee's exit to a successor of the call. */
  void returned(int call, int exit, int site, int fact, Out out);

  /**
   * Whether the node does anything with the fact. If not, the fact must pass unchanged to every
   * successor at which it is {@linkplain #isLive live}, yield nothing else and enter no callee.
   */
  default boolean touches(int node, int fact) {
    return true;
  }

  /** Whether the fact matters at the node. No normal edge may yield a fact where it does not. */
  default boolean isLive(int node, int fact) {
    return true;
  }

  /**
   * How many threads may ask at once, each about other procedures. The edges into and out of a
   * callee count as the caller's.
   */
  default int threads() {
    return 1;
  }

  /** Visits every fact that could hold at a start or an exit, for solvers that assume the worst. */
  default void forEachPossibleFact(int node, IntConsumer action) {
    throw new LimitExceeded("this solver needs a problem that can list all its facts");
  }
}
