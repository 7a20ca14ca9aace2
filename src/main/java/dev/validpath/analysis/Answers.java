package dev.validpath.analysis;

import dev.validpath.check.TraceStep;
import java.util.List;

/**
 * What an analysis found. Only ValidPath implements this; later releases may add methods.
 *
 * @param <Statement> SootUp's {@code Stmt}, or Soot's {@code Unit}
 * @param <Answer> what is known at one statement
 */
public interface Answers<Statement, Answer> {
  /** Returns what holds just before a statement, joined over the calling contexts. */
  Answer before(Statement statement);

  /**
   * Returns a valid path on which a fact comes to hold just before a statement, from where it
   * arises. For an analysis of the package {@code flow} the fact is a {@code Local}. For a monotone
   * analysis it is the state in one calling context, and the path has the calls that lead there.
   * The path is empty if there is none, and for the values of a built-in analysis.
   */
  default List<TraceStep> trace(Statement statement, Object fact) {
    return List.of();
  }
}
