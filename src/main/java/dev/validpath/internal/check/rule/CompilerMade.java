package dev.validpath.internal.check.rule;

import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Recognizes code that a compiler wrote, which says nothing of what the programmer expects. */
public final class CompilerMade {
  private CompilerMade() {}

  /** Whether the method only forwards to another: a bridge, or an accessor for a nested class. */
  public static boolean forwards(Procedure method) {
    return method.is(Opcodes.ACC_BRIDGE)
        || (method.is(Opcodes.ACC_SYNTHETIC) && method.name().startsWith("access$"));
  }

  /**
   * Groovy gives a closure a method without parameters, and without lines, that passes null for
   * {@code it}.
   */
  public static boolean fillsInArguments(Procedure method) {
    return (method.code().start().line() < 0
            || (!method.annotations().isEmpty()
                && method.annotations().stream().anyMatch(each -> each.name().equals("Generated"))))
        && method.owner().sourcePath().endsWith(".groovy");
  }

  /** Kotlin resumes a suspended function by calling it with null for every argument. */
  public static boolean resumesCoroutine(Procedure method) {
    return method.name().equals("invokeSuspend");
  }

  /**
   * Lombok's lazy getter keeps its own {@code AtomicReference} in place of a null, and turns that
   * back at the end.
   */
  public static boolean isLazyGetter(Procedure method) {
    return method.descriptor().startsWith("()")
        && method.code().nodes().stream()
            .anyMatch(
                node ->
                    node.statement() instanceof Statement.Branch branch
                        && branch.nullTested() == null
                        && method.code().sourcesOf(node, branch.right()).stream()
                            .anyMatch(
                                source ->
                                    source.value() instanceof Expression.FieldRead read
                                        && read.field()
                                            .descriptor()
                                            .endsWith("/AtomicReference;")));
  }

  /** Whether a null test is that of a try-with-resources, a pattern switch or Scala's equality. */
  public static boolean isNullTest(Node test) {
    if (!(test.statement() instanceof Statement.Branch branch) || branch.nullTested() == null) {
      return false;
    }
    Node whenPresent = test.next()[branch.comparison() == Comparison.NOT_EQUAL ? 1 : 0];
    // Javac 8 tests whether the body has thrown before it closes.
    Node action =
        whenPresent.statement() instanceof Statement.Branch ? whenPresent.next()[0] : whenPresent;
    if (!(action.statement() instanceof Statement.Call call)) {
      return false;
    }
    boolean closes =
        (call.name().equals("close")
                && test.procedure().code().nodes().stream()
                    .anyMatch(node -> calls(node, "addSuppressed")))
            || call.name().equals("$closeResource");
    // Scala's == tests its left side for null, and calls equals on it otherwise.
    boolean compares =
        call.name().equals("equals") && test.procedure().owner().sourcePath().endsWith(".scala");
    return closes || compares || isPatternSwitch(action);
  }

  private static boolean calls(Node node, String name) {
    return node.statement() instanceof Statement.Call call && call.name().equals(name);
  }

  /** Whether the statement is there to fail on null, as a bare {@code x.getClass()} is. */
  public static boolean isNullCheck(Node node) {
    LocalUse result = node.statement().target();
    return calls(node, "getClass") && (result == null || result.variable().uses().isEmpty());
  }

  /**
   * The clause for the use that javac's own {@code requireNonNull} or {@code getClass} stands for.
   */
  public static @Nullable String useBehindNullCheck(Node node) {
    LocalUse result = node.statement().target();
    if (!(calls(node, "getClass") || calls(node, "requireNonNull"))
        || (result != null && !result.variable().uses().isEmpty())
        || node.statement().operands().size() != 1
        || !(node.statement().operands().get(0) instanceof LocalUse checked)) {
      return null;
    }
    for (Node use : checked.variable().uses()) {
      Statement statement = use.statement();

      if (statement instanceof Statement.FieldWrite capture
          && capture.field().owner().isLambda()
          && use.line() == node.line()
          && use.index() == node.index() + 2) {
        return "when a method reference is bound to it";
      } else if (statement instanceof Statement.Call call
          && call.isConstructor()
          && call.owner().fields().stream().anyMatch(field -> field.name().startsWith("this$"))
          && call.operands().size() > 1
          && call.operands().get(1) instanceof LocalUse outer
          && outer.variable() == checked.variable()
          && node.procedure().code().sourcesOf(use, call.operands().get(0)).stream()
              .allMatch(made -> made.node().index() < node.index())) {
        return "when it is the outer object of a new " + call.owner().simpleName();
      } else if (statement instanceof Statement.Assign copy
          && copy.copied() != null
          && use.index() == node.index() + 1
          && copy.target().variable().uses().stream().anyMatch(CompilerMade::isPatternSwitch)) {
        return "when it is switched on";
      }
    }
    return null;
  }

  /** Whether a branch asks where a pattern switch goes on after a guard has failed. */
  public static boolean isRestartTest(Node node) {
    return node.statement() instanceof Statement.Branch branch
        && branch.left() instanceof LocalUse index
        && index.kind() == ValueKind.INT
        && index.variable().uses().stream().anyMatch(CompilerMade::isPatternSwitch);
  }

  private static boolean isPatternSwitch(Node node) {
    return node.statement() instanceof Statement.Call call
        && call.owner().name().equals("java.lang.runtime.SwitchBootstraps");
  }

  public static boolean isValueOf(Procedure method) {
    return isValueOf(method.owner(), method.name(), method.descriptor());
  }

  public static boolean callsValueOf(Statement.Call call) {
    return isValueOf(call.owner(), call.name(), call.descriptor());
  }

  private static boolean isValueOf(JavaClass owner, String name, String descriptor) {
    return owner.is(Opcodes.ACC_ENUM)
        && name.equals("valueOf")
        && descriptor.startsWith("(Ljava/lang/String;)");
  }

  /**
   * Whether a branch is the test of an enhanced {@code for}: on an iterator or an array that has no
   * name.
   */
  public static boolean isLoopTest(Node node) {
    if (!(node.statement() instanceof Statement.Branch branch)
        || !(branch.left() instanceof LocalUse left)) {
      return false;
    }
    Node asking = left.variable().onlyDefinition();
    if (asking != null
        && calls(asking, "hasNext")
        && asking.statement().operands().get(0) instanceof LocalUse iterator) {
      return IrPrinter.sourceName(iterator.variable()) == null
          && branch.comparison() == Comparison.EQUAL;
    }
    return branch.comparison() == Comparison.GREATER_OR_EQUAL
        && IrPrinter.sourceName(left.variable()) == null
        && left.variable().definitions().size() == 2
        && left.variable().uses().stream()
            .anyMatch(
                use ->
                    use.statement() instanceof Statement.Assign read
                        && read.value() instanceof Expression.ElementRead)
        && branch.right() instanceof LocalUse bound
        && IrPrinter.sourceName(bound.variable()) == null
        && node.procedure().code().sourcesOf(node, bound).stream()
            .allMatch(source -> source.value() instanceof Expression.Length);
  }

  /** Whether it takes the number by which a switch on an enum or a string picks its arm. */
  public static boolean startsSwitch(Node node) {
    // An enum's ordinal is looked up in a table first, as the enum may have been compiled anew.
    return (calls(node, "ordinal") || calls(node, "hashCode"))
        && usesOfResult(node)
            .flatMap(
                use ->
                    use.statement() instanceof Statement.Assign assign
                            && assign.value() instanceof Expression.ElementRead
                        ? usesOfResult(use)
                        : Stream.of(use))
            .anyMatch(use -> use.statement() instanceof Statement.Switch);
  }

  /** Whether it takes the iterator or the length with which an enhanced {@code for} begins. */
  public static boolean startsLoop(Node node) {
    return calls(node, "iterator")
        ? usesOfResult(node).filter(use -> calls(use, "hasNext")).count() == 1
            && usesOfResult(node).filter(use -> calls(use, "next")).count() == 1
        : node.statement() instanceof Statement.Assign assign
            && assign.value() instanceof Expression.Length length
            && length.array() instanceof LocalUse array
            && IrPrinter.sourceName(array.variable()) == null
            && usesOfResult(node).anyMatch(CompilerMade::isLoopTest)
            && array.variable().uses().size() > 1;
  }

  /** None if the result has a name in the source. */
  private static Stream<Node> usesOfResult(Node node) {
    LocalUse result = node.statement().target();
    return result == null || IrPrinter.sourceName(result.variable()) != null
        ? Stream.of()
        : result.variable().uses().stream();
  }
}
