package dev.validpath.analysis;

import java.util.Optional;
import java.util.Set;
import sootup.core.jimple.common.stmt.Stmt;
import sootup.core.model.SootMethod;

/**
 * An analysis whose answer is the set of facts that some valid path brings to a statement. Each
 * function takes one fact, and must give the same answer each time.
 *
 * @param <Fact> an immutable value, compared by {@code equals}
 */
public interface IfdsAnalysis<Fact> extends CustomAnalysis {
  /**
   * Returns the fact that holds wherever control reaches. Solvers carry it along themselves, so a
   * function that is given it only says which other facts arise.
   */
  Fact zero();

  /** Returns what holds when outside code calls an entry. By default nothing does. */
  default Set<Fact> enter(SootMethod entry) {
    return Set.of();
  }

  /**
   * Follows an edge within a method. From a call, this is the edge that goes past the callees. If
   * the successor receives an exception, the statement has not made its assignment.
   */
  Set<Fact> normal(Stmt statement, Stmt successor, Fact fact);

  /** Goes from a call to the start of a callee. */
  Set<Fact> call(Stmt call, SootMethod callee, Fact fact);

  /** Goes from an exit of a callee to a return site of the call. */
  Set<Fact> returned(Stmt call, Stmt exit, Stmt site, Fact fact);

  /**
   * Returns every fact that could hold in a method. Only the solvers {@code local} and {@code
   * callstring:bounded} ask, and by default they give no answer.
   */
  default Set<Fact> possibleFacts(SootMethod method) {
    throw new NoAnswerException("this solver needs the analysis to override possibleFacts()");
  }

  /**
   * Returns the message of a finding, if it is a fault that the fact holds just before the
   * statement.
   */
  default Optional<String> faultAt(Stmt statement, Fact fact) {
    return Optional.empty();
  }
}
