package dev.validpath.internal.check.initialization;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.summaries.Initialization;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What becomes of a field's value once it is read, which tells whether its default does harm. */
final class ReadUses {
  private static final int MAX_CALL_DEPTH = 2;

  private ReadUses() {}

  static Stream<Node> of(Node definition) {
    LocalUse target = definition.statement().target();
    return target == null ? Stream.of() : target.variable().uses().stream();
  }

  static boolean isOnlyTested(Node read) {
    return of(read).allMatch(use -> use.statement() instanceof Statement.Branch);
  }

  /** Whether the value is dereferenced, stored in a field or computed with. */
  static boolean isConsumed(Node read) {
    return of(read)
        .anyMatch(
            use ->
                isDereferenced(read, use)
                    || use.statement() instanceof Statement.FieldWrite
                    || (use.statement() instanceof Statement.Assign assign
                        && (assign.value() instanceof Expression.Binary
                            || assign.value() instanceof Expression.NewArray
                            || (assign.value() instanceof Expression.Cast
                                && use != read
                                && isConsumed(use)))));
  }

  private static boolean isDereferenced(Node read, Node use) {
    return use.statement().dereferenced() instanceof LocalUse base
        && base.variable() == requireNonNull(read.statement().target()).variable();
  }

  /**
   * Whether the code expects the default: {@code f == null}, {@code f++}, {@code if (f < n) f = n}
   * or {@code fire(f, n); f = n}.
   */
  static boolean isDeliberate(Node read, Field field) {
    LocalUse value = read.statement().target();
    if (value != null
        && isTestedForNull(value.variable(), MAX_CALL_DEPTH)
        && (!isConsumed(read) || isTestedForNull(value.variable(), 0))) {
      return true;
    }
    for (Node node : read.procedure().code().nodes()) {
      if (node.statement() instanceof Statement.FieldWrite write
          && write.field() == field
          && node.index() > read.index()) {
        boolean replaces =
            !read.procedure().isConstructor()
                && !read.procedure().isClassInitializer()
                && !isConsumed(read);
        if (replaces || Initialization.isComputedFrom(node, write.value(), field, 4)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isTestedForNull(LocalVariable value, int depth) {
    return value.uses().stream().anyMatch(use -> testsForNull(use, value, depth));
  }

  private static boolean testsForNull(Node use, LocalVariable value, int depth) {
    if (use.statement() instanceof Statement.Branch branch) {
      return branch.nullTested() != null;
    }
    if (use.statement() instanceof Statement.Assign assign
        && assign.value() instanceof Expression.Cast) {
      LocalVariable cast = requireNonNull(assign.target()).variable();
      return cast.onlyDefinition() == use && cast != value && isTestedForNull(cast, depth);
    }
    return depth > 0
        && use.site().targets().size() == 1
        && use.site().effects().checked().isEmpty()
        && use.statement() instanceof Statement.Call call
        && IntStream.range(0, call.operands().size())
            .anyMatch(
                i ->
                    call.operands().get(i) instanceof LocalUse argument
                        && argument.variable() == value
                        && isTestedForNull(
                            use.site().targets().get(0).code().parameters().get(i), depth - 1));
  }
}
