package dev.validpath.internal.authoring.jimple;

import dev.validpath.analysis.Results;
import dev.validpath.internal.core.dataflow.Effort;
import java.util.List;
import sootup.core.jimple.common.stmt.Stmt;

/** A user's solved analysis, with what findings and the command line need beyond its answers. */
public interface UserResults<Answer> extends Results<Answer> {
  /**
   * A fault that the analysis names.
   *
   * @param fact what {@link #trace} takes for it
   */
  record Fault(String message, Object fact) {}

  boolean reaches(Stmt statement);

  List<Fault> faultsAt(Stmt statement);

  Effort effort();
}
