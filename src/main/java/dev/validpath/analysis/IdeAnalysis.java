package dev.validpath.analysis;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import sootup.core.jimple.common.stmt.Stmt;
import sootup.core.model.SootMethod;

/**
 * An analysis in which each fact has a value. Its functions are those of {@link IfdsAnalysis}, and
 * give with each fact the way in which its value follows from the source's.
 *
 * @param <Fact> an immutable value, compared by {@code equals}
 * @param <Value> an immutable value, compared by {@code equals}
 */
public interface IdeAnalysis<Fact, Value> extends CustomAnalysis, JoinLattice<Value> {
  /** Returns the fact that holds wherever control reaches, with the value {@link #unknown}. */
  Fact zero();

  /** Returns the value that says nothing: the top of the lattice. */
  Value unknown();

  /** Returns the function that changes no value. */
  ValueFunction<Value> identity();

  /** Returns what holds when outside code calls an entry. By default nothing does. */
  default Map<Fact, ValueFunction<Value>> enter(SootMethod entry) {
    return Map.of();
  }

  /** Follows an edge within a method. From a call, this is the edge that goes past the callees. */
  Map<Fact, ValueFunction<Value>> normal(Stmt statement, Stmt successor, Fact fact);

  /** Goes from a call to the start of a callee. */
  Map<Fact, ValueFunction<Value>> call(Stmt call, SootMethod callee, Fact fact);

  /** Goes from an exit of a callee to a return site of the call. */
  Map<Fact, ValueFunction<Value>> returned(Stmt call, Stmt exit, Stmt site, Fact fact);

  /** Returns every fact that could hold in a method; see {@link IfdsAnalysis#possibleFacts}. */
  default Set<Fact> possibleFacts(SootMethod method) {
    throw new NoAnswerException("this solver needs the analysis to override possibleFacts()");
  }

  /**
   * Returns the message of a finding, if it is a fault that the fact has this value just before the
   * statement.
   */
  default Optional<String> faultAt(Stmt statement, Fact fact, Value value) {
    return Optional.empty();
  }
}
