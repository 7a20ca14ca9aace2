package dev.validpath.internal.analysis.places;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.ir.Constant;
import dev.validpath.internal.ir.DeclaredTypes;
import dev.validpath.internal.ir.Expression;
import dev.validpath.internal.ir.Field;
import dev.validpath.internal.ir.JavaClass;
import dev.validpath.internal.ir.LocalUse;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.jvm.ValueKind;
import dev.validpath.internal.model.Behaviour;
import dev.validpath.internal.program.Cells;
import org.objectweb.asm.Opcodes;

/** Spells the use of an array's element, or of a box's number, as the use of a field. */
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
        && Behaviour.of(node.site().model()) == behaviour;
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
