package dev.validpath.internal.authoring.jimple;

import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One procedure in a framework's terms. It is the user's own method where there is one. */
public interface SpelledMethod<Stmt, Method, Local> {
  Method method();

  Local local(LocalVariable variable);

  /** The statement of the body that the node stands for, if there is one. */
  @Nullable Stmt statement(Node node);

  /** The statements that come before any node's. */
  List<Stmt> preamble();

  /** A statement for a node that none of the body stands for. */
  Stmt madeUp(Node node);

  /** A call back from unknown code. Its arguments are locals that nothing assigns. */
  Stmt callback(Node node, CallSite.Callback callback);

  /** Whether the node is in the body of a method that no class file has, such as a lambda's. */
  static boolean isInMadeUpBody(Node node) {
    return node.procedure().owner().origin() == JavaClass.Origin.GENERATED
        && !(node.statement() instanceof Statement.Initialize)
        && !(node.statement() instanceof Statement.Assign assign
            && assign.value() instanceof Expression.Opaque);
  }
}
