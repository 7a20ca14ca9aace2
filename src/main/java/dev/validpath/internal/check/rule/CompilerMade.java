package dev.validpath.internal.check.rule;

import dev.validpath.internal.ir.LocalUse;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.jvm.Comparison;
import org.objectweb.asm.Opcodes;

/** Recognizes code that a compiler wrote, which says nothing of what the programmer expects. */
public final class CompilerMade {
  private CompilerMade() {}

  /** Whether the method only forwards to another: a bridge, or an accessor for a nested class. */
  public static boolean forwards(Procedure method) {
    return method.is(Opcodes.ACC_BRIDGE)
        || (method.is(Opcodes.ACC_SYNTHETIC) && method.name().startsWith("access$"));
  }

  /** Kotlin resumes a suspended function by calling it with null for every argument. */
  public static boolean resumesCoroutine(Procedure method) {
    return method.name().equals("invokeSuspend");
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
    return closes || compares || call.owner().name().equals("java.lang.runtime.SwitchBootstraps");
  }

  private static boolean calls(Node node, String name) {
    return node.statement() instanceof Statement.Call call && call.name().equals(name);
  }

  /** Whether the statement is there to fail on null, as a bare {@code x.getClass()} is. */
  public static boolean isNullCheck(Node node) {
    LocalUse result = node.statement().target();
    return calls(node, "getClass") && (result == null || result.variable().uses().isEmpty());
  }
}
