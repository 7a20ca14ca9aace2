package dev.validpath.internal.check.nullness;

import dev.validpath.internal.check.rule.CompilerMade;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Statement;

/** Says how a statement depends on a reference. */
final class Dereferences {

  private Dereferences() {}

  /** A clause such as "when length() is called on it". */
  static String describe(Node node, Operand operand) {
    Statement statement = node.statement();
    if (operand.equals(statement.dereferenced()) && CompilerMade.startsSwitch(node)) {
      return "when it is switched on";
    } else if (operand.equals(statement.dereferenced()) && CompilerMade.startsLoop(node)) {
      return "when the loop goes over it";
    } else if (statement instanceof Statement.Call call) {
      if (!operand.equals(call.dereferenced())) {
        return "when it is passed to "
            + (call.isConstructor()
                ? "new " + call.owner().simpleName()
                : call.owner().simpleName() + "." + call.name())
            + "()";
      }
      boolean unboxes = node.site().effects().has(Effect.UNBOXES);
      return unboxes ? "when it is unboxed" : "when " + call.name() + "() is called on it";
    } else if (statement instanceof Statement.FieldWrite write) {
      return "when its field '" + write.field().name() + "' is written";
    } else if (statement instanceof Statement.ElementWrite) {
      return "when an element of it is written";
    } else if (statement instanceof Statement.Assign assign) {
      if (assign.value() instanceof Expression.FieldRead read) {
        return "when its field '" + read.field().name() + "' is read";
      }
      return assign.value() instanceof Expression.Length
          ? "when its length is read"
          : "when an element of it is read";
    }
    return statement instanceof Statement.Throw ? "when it is thrown" : "when it is used as a lock";
  }
}
