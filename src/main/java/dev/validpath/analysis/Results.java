package dev.validpath.analysis;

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
}
