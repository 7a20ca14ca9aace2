package dev.validpath.internal.core.analysis;

import dev.validpath.internal.core.ir.Behaviour;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Generics;
import dev.validpath.internal.core.ir.Member;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.library.Declarations;
import java.util.EnumSet;
import java.util.Set;

/**
 * Finds where an element is taken from an array or a container whose elements are declared
 * nullable.
 */
public final class NullableElements {
  /** From a list to its iterator, or from a map to its values and their iterator. */
  private static final int MAX_VIEWS = 2;

  private static final Set<Behaviour> TAKING =
      EnumSet.of(
          Behaviour.NEXT,
          Behaviour.GET_AT,
          Behaviour.GET_FIRST,
          Behaviour.TAKE_FIRST,
          Behaviour.REMOVE_AT);

  private NullableElements() {}

  public static boolean areTakenAt(Node node) {
    boolean takes =
        node.statement() instanceof Statement.Assign assign
            ? assign.value() instanceof Expression.ElementRead read
                && read.kind() == ValueKind.REFERENCE
            : TAKING.contains(node.site().effects().behaviour());
    return takes && node.statement().target() != null && areIn(node, MAX_VIEWS);
  }

  private static boolean areIn(Node node, int viewsLeft) {
    Procedure method = node.procedure();
    return method.code().sourcesOf(node, node.statement().operands().get(0)).stream()
        .anyMatch(
            source -> {
              Statement statement = source.node().statement();
              Behaviour behaviour = source.effects().behaviour();
              if (source.parameter() >= 0) {
                return !source.isThis()
                    && Declarations.hasNullableElements(
                        method, source.parameter() - (method.isStatic() ? 0 : 1));
              }
              if (behaviour == Behaviour.ITERATOR || behaviour == Behaviour.VALUES) {
                return viewsLeft > 0 && areIn(source.node(), viewsLeft - 1);
              }
              Member declared =
                  statement instanceof Statement.Call call
                      ? call.resolved()
                      : statement.accessedField();
              return declared != null
                  && Declarations.hasNullableElements(declared, Generics.RESULT);
            });
  }
}
