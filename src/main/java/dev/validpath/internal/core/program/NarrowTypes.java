package dev.validpath.internal.core.program;

import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.DeclaredTypes;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Operator;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the JVM makes of an {@code int} that is returned or stored as a narrower type (JVMS 6.5,
 * {@code ireturn} and {@code putfield}). Java's compiler narrows first, but other bytecode need
 * not.
 */
public record NarrowTypes(Program program) {
  private static final int MAX_DEPTH = 3;

  /** The value that a return or a field write passes on, if that may differ from its operand. */
  public @Nullable Expression narrowed(Node node) {
    Statement statement = node.statement();
    String type =
        statement instanceof Statement.FieldWrite write
            ? write.field().descriptor()
            : Descriptors.result(node.procedure().descriptor());
    if (!isNarrow(type) || statement.operands().isEmpty()) {
      return null;
    }
    Operand value = statement.operands().get(statement.operands().size() - 1);
    if (fits(node, value, type, MAX_DEPTH)) {
      return null;
    } else if (value instanceof Constant constant) {
      return Constant.integral(ValueKind.INT, narrow(constant, type));
    }
    return type.equals("Z")
        ? new Expression.Binary(Operator.AND, value, Constant.integral(ValueKind.INT, 1))
        : new Expression.Cast(value, type);
  }

  private static boolean isNarrow(String type) {
    return type.length() == 1 && "ZBCS".contains(type);
  }

  private static long narrow(Constant constant, String type) {
    return type.equals("Z")
        ? constant.number() & 1
        : new Expression.Cast(constant, type).apply(constant.number());
  }

  /** Past the depth, a value that is declared to fit is taken at its word. */
  private boolean fits(Node node, Operand operand, String type, int depth) {
    if (operand instanceof Constant constant) {
      return narrow(constant, type) == constant.number();
    }
    return node.procedure().code().sourcesOf(node, operand).stream()
        .allMatch(source -> fits(source, type, depth));
  }

  private boolean fits(Code.Source source, String type, int depth) {
    Node node = source.node();
    Expression value = source.value();
    if (value instanceof Constant constant) {
      return fits(node, constant, type, depth);
    } else if (value instanceof Expression.Binary binary) {
      boolean bitwise =
          binary.operator() == Operator.AND
              || binary.operator() == Operator.OR
              || binary.operator() == Operator.XOR;
      return bitwise
          && (depth == 0
              || binary.operands().stream().allMatch(side -> fits(node, side, type, depth - 1)));
    } else if (value instanceof Expression.ElementRead read) {
      String array = DeclaredTypes.of(node, read.array());
      return !array.startsWith("[") || holds(type, array.substring(1));
    }
    String declared =
        value instanceof Expression.InstanceOf
            ? "Z"
            : DeclaredTypes.typeAssignedBy(node, source.variable());
    return holds(type, declared)
        && (source.parameter() < 0
            || depth < MAX_DEPTH
            || callersPassFitting(node.procedure(), source.parameter(), type));
  }

  /** The JVM does not narrow arguments. */
  private boolean callersPassFitting(Procedure callee, int position, String type) {
    return IntStream.of(program.callers(callee.id()))
        .mapToObj(program::node)
        .filter(call -> call.site().targets().contains(callee) && !call.procedure().isJvmStart())
        .allMatch(
            call -> fits(call, call.statement().operands().get(position), type, MAX_DEPTH - 1));
  }

  private static boolean holds(String type, String narrower) {
    return type.equals(narrower)
        || narrower.equals("Z")
        || (narrower.equals("B") && type.equals("S"));
  }
}
