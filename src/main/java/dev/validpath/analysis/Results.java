package dev.validpath.analysis;

import dev.validpath.check.TraceStep;
import java.util.List;
import sootup.core.jimple.common.stmt.Stmt;

/**
 * What an analysis found. Only ValidPath implements this; later releases may add methods.
 *
 * @param <Answer> what is known at one statement
 */
public interface Results<Answer> {
  /**
   * Returns what holds just before a statement, joined over the calling contexts.
   *
   * @throws IllegalArgumentException if the statement is not in the program's graph
   */
  Answer before(Stmt statement);

  /**
   * Returns a valid path on which a fact comes to hold just before a statement, from where it
   * arises. For an analysis of the package {@code flow} the fact is a {@code Local}. For a monotone
   * analysis it is the state in one calling context, and the path has the calls that lead there.
   * The path is empty if there is none, and for the values of a built-in analysis.
   *
   * @throws IllegalArgumentException if the statement is not in the program's graph
   */
  default List<TraceStep> trace(Stmt statement, Object fact) {
    return List.of();
  }
}
