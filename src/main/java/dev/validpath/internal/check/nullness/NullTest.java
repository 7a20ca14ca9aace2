package dev.validpath.internal.check.nullness;

import dev.validpath.internal.check.rule.CompilerMade;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A test against null that a programmer wrote. */
public record NullTest(Node node, Purpose purpose) {
  private static final int MAX_STEPS = 12;
  private static final int MAX_QUESTION_SIZE = 10;

  /** What the test is there for. */
  public enum Purpose {
    /** The code goes on without the value. */
    HANDLES,
    THROWS,
    /**
     * The code sets the field, as a lazy getter does, or is only a question such as {@code
     * hasName()}.
     */
    OTHER
  }

  /** Null if the node does not test the variable, or says nothing of what its author expects. */
  static @Nullable NullTest at(Node node, LocalVariable value, Subject subject) {

    // An IDE or Lombok writes a test of every field into these.
    if (Set.of("equals", "hashCode", "toString").contains(node.procedure().name())
        && (subject.kind() != Subject.Kind.RESULT || isOwnGetter(node, value))) {
      return null;
    }
    if (node.statement() instanceof Statement.Call call) {
      boolean tests =
          node.site().effects().tested().of(call).stream()
              .anyMatch(
                  argument -> argument instanceof LocalUse local && local.variable() == value);
      return tests ? new NullTest(node, Purpose.HANDLES) : null;
    }

    if (!(node.statement() instanceof Statement.Branch branch)
        || branch.nullTested() == null
        || CompilerMade.isNullTest(node)) {
      return null;
    }
    if (node.procedure().descriptor().endsWith("()Z")
        && node.procedure().code().nodes().size() <= MAX_QUESTION_SIZE
        && node.procedure().code().nodes().stream()
            .noneMatch(each -> each.statement() instanceof Statement.Call)) {
      return new NullTest(node, Purpose.OTHER);
    }
    Node at = node.next()[branch.comparison() == Comparison.EQUAL ? 1 : 0];
    for (int steps = 0; steps < MAX_STEPS; steps++) {
      if (at.statement() instanceof Statement.Assign assign
          && assign.value() instanceof Expression.New created
          && created.type().name().equals("java.lang.AssertionError")) {
        return null;
      } else if (at.statement() instanceof Statement.Throw) {
        return new NullTest(node, Purpose.THROWS);
      } else if ((at.statement() instanceof Statement.FieldWrite write
              && write.field() == subject.field()
              && !write.value().equals(Constant.NULL))
          || (subject.kind() == Subject.Kind.LOOKUP && at.site().effects().has(Effect.PUTS))) {
        return new NullTest(node, Purpose.OTHER);
      } else if (at.next().length != 1) {
        break;
      }
      at = at.next()[0];
    }
    return new NullTest(node, Purpose.HANDLES);
  }

  private static boolean isOwnGetter(Node node, LocalVariable value) {
    return node.procedure().code().sourcesOf(node, value).stream()
        .allMatch(
            source ->
                source.node().statement() instanceof Statement.Call call
                    && call.owner() == node.procedure().owner());
  }
}
