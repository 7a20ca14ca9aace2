package dev.validpath.flow;

import dev.validpath.analysis.ValueFunction;
import java.util.function.Predicate;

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

  /** Reports a finding if an object has a state just before the site, and that state is faulty. */
  void report(Operand operand, Predicate<State> faulty, String message);
}
