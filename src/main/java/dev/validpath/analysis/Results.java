package dev.validpath.analysis;

import dev.validpath.check.TraceStep;
import java.util.List;
import sootup.core.jimple.common.stmt.Stmt;

/**
 * What an analysis found at SootUp's statements. One that is not in the program's graph is an
 * {@link IllegalArgumentException}. Only ValidPath implements this; later releases may add methods.
 *
 * @param <Answer> what is known at one statement
 */
public interface Results<Answer> extends Answers<Stmt, Answer> {
  @Override
  Answer before(Stmt statement);

  @Override
  default List<TraceStep> trace(Stmt statement, Object fact) {
    return List.of();
  }
}
