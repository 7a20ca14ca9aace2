package dev.validpath.internal.core.fingerprint;

import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Statement;
import java.util.List;
import java.util.Set;

/** The subjects of identities. They look like English, but they are only ever hashed. */
public final class Subjects {
  private static final String UNNAMED = "the value";
  private static final Set<String> BOXES =
      Set.of("Boolean", "Byte", "Character", "Short", "Integer", "Long", "Float", "Double");

  private Subjects() {}

  public static String dereference(Node node, Operand operand) {
    return (operand instanceof LocalUse ? value(node, operand) : "the value is null")
        + " "
        + use(node.statement(), operand);
  }

  /** A dereference within a bridge or an accessor, which is blamed on the call of that. */
  public static String forwardedDereference(Node node, Operand operand) {
    return UNNAMED + " " + use(node.statement(), operand);
  }

  public static String field(Field field) {
    return "field '" + field.name() + "'";
  }

  public static String variable(LocalVariable variable) {
    return "'" + ConditionSubjects.variable(variable) + "'";
  }

  public static String divisor(Node node, Operand divisor) {
    return divisor instanceof LocalUse ? "the divisor " + value(node, divisor) : "the divisor";
  }

  /** The test that holds on one side of a branch. */
  public static String condition(Node branch, Comparison holding) {
    return ConditionSubjects.condition(branch, holding);
  }

  public static String value(Node node, Operand operand) {
    if (!(operand instanceof LocalUse local)) {
      return ConditionSubjects.constant((Constant) operand);
    }
    LocalVariable variable = local.variable();
    if (variable.name() != null) {
      return variable(variable);
    }
    List<Node> definitions = node.procedure().code().definitionsAt(node, variable);
    Node definition = definitions.get(0);
    if (definitions.size() > 1) {
      return UNNAMED;
    } else if (definition.statement() instanceof Statement.Call call) {
      return "the result of " + call.name() + "()";
    } else if (definition.statement() instanceof Statement.Assign assign) {
      Operand copied = assign.copied();
      if (copied != null && definition.index() < node.index()) {
        return copied.equals(Constant.NULL) ? UNNAMED : value(definition, copied);
      } else if (assign.value() instanceof Expression.FieldRead read) {
        return field(read.field());
      }
      return assign.value() instanceof Expression.ElementRead ? "the array element" : UNNAMED;
    } else if (variable.parameter() < 0) {
      return UNNAMED;
    }
    String parameter = ConditionSubjects.parameter(node.procedure(), variable.parameter());
    return variable.parameter() == 0 && !node.procedure().isStatic()
        ? "'" + parameter + "'"
        : parameter;
  }

  private static String use(Statement statement, Operand operand) {
    if (statement instanceof Statement.Call call) {
      String owner = ConditionSubjects.className(call.owner());
      if (!operand.equals(call.dereferenced())) {
        return "when it is passed to "
            + (call.isConstructor() ? "new " + owner : owner + "." + call.name())
            + "()";
      }
      boolean unboxes =
          call.owner().packageName().equals("java.lang")
              && BOXES.contains(owner)
              && call.name().endsWith("Value");
      return unboxes ? "when it is unboxed" : "when " + call.name() + "() is called on it";
    } else if (statement instanceof Statement.FieldWrite write) {
      return "when its " + field(write.field()) + " is written";
    } else if (statement instanceof Statement.ElementWrite) {
      return "when an element of it is written";
    } else if (statement instanceof Statement.Assign assign) {
      if (assign.value() instanceof Expression.FieldRead read) {
        return "when its " + field(read.field()) + " is read";
      }
      return assign.value() instanceof Expression.Length
          ? "when its length is read"
          : "when an element of it is read";
    }
    return statement instanceof Statement.Throw ? "when it is thrown" : "when it is used as a lock";
  }
}
