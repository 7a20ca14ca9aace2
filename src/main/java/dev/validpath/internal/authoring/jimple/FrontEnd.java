package dev.validpath.internal.authoring.jimple;

import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import org.jspecify.annotations.Nullable;

/** How a framework's statements, methods and locals stand for the program's. */
public interface FrontEnd<Stmt, Method, Local> {
  /** Null for a statement that is not analysed, unless asking for one is an error. */
  @Nullable Node nodeBefore(Stmt statement);

  /** Null for a method that has no code in the program. */
  @Nullable Procedure procedureOf(Method method);

  /** Null for a variable that the framework's body does not have. */
  @Nullable Local localOf(Node node, LocalVariable variable);
}
