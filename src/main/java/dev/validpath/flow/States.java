package dev.validpath.flow;

import dev.validpath.analysis.ValueFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * What a {@link StateAnalysis} can say about a site. Where an operand may be one of several
 * objects, a new state is joined with the old. Only ValidPath implements this; later releases may
 * add methods.
 *
 * @param <State> an element of the analysis's lattice
 */
public interface States<State> {
  /** Gives an object a state, from just after the site. A result is taken to be a new object. */
  void set(Operand operand, State state);

  /** Changes an object's state, if it has one. The function must distribute over joins. */
  void change(Operand operand, ValueFunction<State> function);

  /**
   * The same for a lambda. The states that the analysis's lambdas and joins can lead to must be at
   * most 1,000.
   */
  void change(Operand operand, UnaryOperator<State> function);

  /**
   * Returns a way to {@code set} and {@code change} states only where the site's call has given
   * this boolean. If no branch tests the result straight away, both outcomes are joined.
   *
   * @throws IllegalArgumentException if the site is no call that gives a boolean
   */
  States<State> ifResult(boolean outcome);

  /**
   * Makes two objects share one state, as a wrapper does with what it wraps. The JDK's streams and
   * readers are tied already.
   */
  void tie(Operand wrapper, Operand wrapped);

  /**
   * Reports a finding at this site if the object is in a faulty state when the last reference to it
   * goes. That may be by an exception which the program throws, or which a library's method
   * declares. An object that is returned to outside code, or kept for good, has no end.
   */
  void reportAtEnd(Operand operand, Predicate<State> faulty, String message);

  /** Reports a finding if an object has a state just before the site, and that state is faulty. */
  void report(Operand operand, Predicate<State> faulty, String message);
}
