package dev.validpath.analysis;

import java.util.Optional;
import sootup.core.jimple.common.stmt.Stmt;
import sootup.core.model.SootMethod;

/**
 * An analysis with one state for each statement. Every function must be monotone. None is given
 * bottom, and each may return it to say that its edge is not taken.
 *
 * @param <State> an immutable value, compared by {@code equals}
 */
public interface MonotoneAnalysis<State> extends CustomAnalysis, JoinLattice<State> {
  /** Returns a state that assumes nothing, as at an entry that outside code calls. */
  State anything(SootMethod method);

  /**
   * Follows an edge within a method. From a call, this gives what arrives whether or not a callee
   * returns, and it is joined with what {@link #returned} gives.
   */
  State normal(Stmt statement, Stmt successor, State state);

  /** Goes from a call to the start of a callee. */
  State call(Stmt call, SootMethod callee, State state);

  /** Goes from an exit of a callee to a return site of the call. */
  State returned(Stmt call, Stmt exit, Stmt site, State atCall, State atExit);

  /**
   * Returns the message of a finding, if it is a fault that this is the state just before the
   * statement.
   */
  default Optional<String> faultAt(Stmt statement, State state) {
    return Optional.empty();
  }
}
