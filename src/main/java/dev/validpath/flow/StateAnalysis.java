package dev.validpath.flow;

import dev.validpath.analysis.CustomAnalysis;
import dev.validpath.analysis.JoinLattice;

/**
 * Follows the states of objects through a program, as an IDE problem. A state belongs to the
 * object, so every alias sees it change. An object that was never given one has the lattice's
 * bottom.
 *
 * @param <State> an immutable value, compared by {@code equals}
 */
public interface StateAnalysis<State> extends CustomAnalysis, JoinLattice<State> {
  /** Says what is special about a site, if anything is. It is asked once for each site. */
  void at(Site site, States<State> states);

  /**
   * Returns the state of a literal of the code, as in {@link FlowAnalysis#marksLiteral}. By default
   * it has none, which is bottom.
   */
  default State stateOfLiteral(Object literal) {
    return bottom();
  }
}
