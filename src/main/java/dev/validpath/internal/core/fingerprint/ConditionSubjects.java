package dev.validpath.internal.core.fingerprint;

import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.DeclaredTypes;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Operator;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.List;
import org.objectweb.asm.Type;

/** Spells a condition for its identity, with each temporary replaced by what it stands for. */
final class ConditionSubjects {
  private static final int MAX_DEPTH = 3;

  private ConditionSubjects() {}

  static String condition(Node node, Comparison holding) {
    Statement.Branch branch = (Statement.Branch) node.statement();
    String left = source(node, branch.left(), MAX_DEPTH);
    String symbol = " " + holding.symbol() + " ";
    if (branch.left() instanceof LocalUse local
        && branch.right().equals(Constant.zero(ValueKind.INT))) {
      Node definition = local.variable().name() == null ? local.variable().onlyDefinition() : null;
      Expression value =
          definition != null && definition.statement() instanceof Statement.Assign assign
              ? assign.value()
              : null;
      if (definition != null
          && (value instanceof Expression.Opaque
              || (value instanceof Expression.Binary binary
                  && binary.operator() == Operator.COMPARE))
          && value.operands().size() == 2) {
        return source(definition, value.operands().get(0), MAX_DEPTH)
            + symbol
            + source(definition, value.operands().get(1), MAX_DEPTH);
      }
      if (value instanceof Expression.InstanceOf || DeclaredTypes.of(node, local).equals("Z")) {
        return holding == Comparison.NOT_EQUAL
            ? left
            : left.contains(" instanceof ") ? "!(" + left + ")" : "!" + left;
      }
    }
    return left + symbol + source(node, branch.right(), MAX_DEPTH);
  }

  private static String source(Node node, Operand operand, int depth) {
    if (!(operand instanceof LocalUse local)) {
      return constant((Constant) operand);
    } else if (local.variable().name() != null) {
      return variable(local.variable());
    }
    List<Node> definitions = node.procedure().code().definitionsAt(node, local.variable());
    if (definitions.size() > 1 || depth == 0) {
      return "(...)";
    }
    Statement definition = definitions.get(0).statement();
    List<String> parts =
        definition.operands().stream()
            .map(each -> source(definitions.get(0), each, depth - 1))
            .toList();
    if (definition instanceof Statement.Call call) {
      int receivers = call.receiver() == null ? 0 : 1;
      return (receivers == 0 ? className(call.owner()) : parts.get(0))
          + "."
          + call.name()
          + "("
          + String.join(", ", parts.subList(receivers, parts.size()))
          + ")";
    } else if (definition instanceof Statement.Assign assign) {
      return assign.copied() != null ? parts.get(0) : expression(assign.value(), parts);
    }
    return parameter(node.procedure(), Math.max(0, local.variable().parameter()));
  }

  private static String expression(Expression value, List<String> parts) {
    if (value instanceof Expression.FieldRead read) {
      return (parts.isEmpty() ? className(read.field().owner()) : parts.get(0))
          + "."
          + read.field().name();
    } else if (value instanceof Expression.Binary binary) {
      return parts.get(0) + " " + binary.operator().symbol() + " " + parts.get(1);
    } else if (value instanceof Expression.Cast cast) {
      return "(" + typeName(cast.type()) + ") " + parts.get(0);
    } else if (value instanceof Expression.InstanceOf test) {
      return parts.get(0) + " instanceof " + typeName(test.type());
    } else if (value instanceof Expression.Length) {
      return parts.get(0) + ".length";
    } else if (value instanceof Expression.ElementRead) {
      return parts.get(0) + "[" + parts.get(1) + "]";
    } else if (value instanceof Expression.New created) {
      return created.type().isLambda() ? "lambda" : "new " + className(created.type());
    } else if (value instanceof Expression.NewArray array) {
      return "new "
          + typeName(array.type().substring(parts.size()))
          + "["
          + String.join("][", parts)
          + "]";
    }
    return value instanceof Expression.Caught
        ? "caught exception"
        : "unknown(" + String.join(", ", parts) + ")";
  }

  static String variable(LocalVariable variable) {
    String name = variable.name();
    return name != null
        ? name
        : variable.parameter() >= 0 ? "p" + variable.parameter() : "t" + variable.index();
  }

  static String parameter(Procedure procedure, int position) {
    String name = procedure.code().parameters().get(position).name();
    int counted = procedure.isStatic() ? position + 1 : position;
    return name != null ? name : counted == 0 ? "this" : "parameter " + counted;
  }

  static String constant(Constant constant) {
    String text = constant.text();
    if (text == null) {
      return constant.isNull() ? "null" : Long.toString(constant.number());
    }
    return constant.isString()
        ? '"' + text + '"'
        : constant.sort() == Constant.Sort.CLASS ? "class \"" + text + '"' : text;
  }

  static String className(JavaClass type) {
    String nested = type.name().substring(type.name().lastIndexOf('.') + 1);
    String last = nested.substring(nested.lastIndexOf('$') + 1);
    return last.isEmpty() || Character.isDigit(last.charAt(0)) ? nested : last;
  }

  private static String typeName(String descriptor) {
    String name = Type.getType(descriptor).getClassName();
    return name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf('$')) + 1);
  }
}
