package dev.validpath.internal.core.places;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Behaviour;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.DeclaredTypes;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.library.ConstantCalls;
import dev.validpath.internal.core.program.Cells;
import org.objectweb.asm.Opcodes;

/**
 * Spells the use of an array's element, of a box's number, or of an enum's name or ordinal, as the
 * use of a field.
 */
record CellAccesses(Cells cells) {
  Statement of(Node node) {
    Statement statement = node.statement();
    if (statement instanceof Statement.Assign assign
        && assign.value() instanceof Expression.ElementRead read) {
      Field element = cells.element(read.kind(), read.index());
      return element == null
          ? statement
          : new Statement.Assign(assign.target(), new Expression.FieldRead(read.array(), element));
    } else if (statement instanceof Statement.ElementWrite write && isStoredAsItIs(node, write)) {
      Field element = cells.element(write.value().kind(), write.index());
      return element == null
          ? statement
          : new Statement.FieldWrite(write.array(), element, write.value());
    } else if (behavesAs(node, Behaviour.UNBOX)
        && statement instanceof Statement.Call call
        && call.receiver() instanceof LocalUse box) {
      LocalUse target = requireNonNull(call.target());
      return new Statement.Assign(
          target, new Expression.FieldRead(box, cells.boxed(target.kind())));
    } else if (statement instanceof Statement.Call call
        && call.target() != null
        && call.receiver() instanceof LocalUse constant
        && node.site().harmless()
        && (node.site().effects().behaviour() == Behaviour.ORDINAL
            || ConstantCalls.givesNameOfEnum(call))
        && call.owner().isSubtypeOf(Enum.class.getName())) {
      LocalUse target = requireNonNull(call.target());
      return new Statement.Assign(
          target,
          new Expression.FieldRead(
              constant, cells.ofEnum().get(target.kind() == ValueKind.INT ? 1 : 0)));
    }
    return statement;
  }

  static boolean boxes(Node node) {
    return behavesAs(node, Behaviour.BOX);
  }

  private static boolean behavesAs(Node node, Behaviour behaviour) {
    return node.site().harmless()
        && node.statement() instanceof Statement.Call call
        && call.target() != null
        && call.owner().origin() == JavaClass.Origin.PLATFORM
        && call.owner().is(Opcodes.ACC_FINAL)
        && node.site().effects().behaviour() == behaviour;
  }

  /** False if the JVM may narrow the value to a smaller type of element. */
  static boolean isStoredAsItIs(Node node, Statement.ElementWrite write) {
    return write.value().kind() != ValueKind.INT
        || (write.value() instanceof Constant small && small.number() >= 0 && small.number() <= 1)
        || node.procedure().code().sourcesOf(node, write.array()).stream()
            .map(source -> DeclaredTypes.typeAssignedBy(source.node(), source.variable()))
            .allMatch(
                type ->
                    type.equals("[I")
                        || (type.matches("\\[[BCS]")
                            && write.value() instanceof Constant number
                            && new Expression.Cast(number, type.substring(1)).apply(number.number())
                                == number.number()));
  }
}
