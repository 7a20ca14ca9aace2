package dev.validpath.internal.core.program;

import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a call can throw if its callee keeps to Java's rule for checked exceptions. */
public final class DeclaredExceptions {
  private DeclaredExceptions() {}

  /**
   * Whether a handler for this class, or with none for anything, can receive something from the
   * call.
   */
  public static boolean allow(Node node, @Nullable JavaClass caught) {
    if (caught == null
        || !(node.statement() instanceof Statement.Call call)
        || !isChecked(caught)
        || !node.procedure().owner().sourcePath().endsWith(".java")) {
      return true;
    }
    Procedure resolved = call.resolved();
    List<String> declared = resolved == null ? null : resolved.declaredExceptions();
    if (resolved == null || declared == null) {
      if (call.owner().origin() == JavaClass.Origin.PLATFORM) {
        // These stand for invokedynamic, or take any signature.
        return call.owner().name().equals("java.lang.invoke.MethodHandle");
      }
      // A missing library knows none of the program's classes.
      return caught.origin() != JavaClass.Origin.APPLICATION
          || call.owner().origin() != JavaClass.Origin.MISSING;
    }
    return declared.stream().anyMatch(name -> caught.isSubtypeOf(name) || mayBeA(name, caught));
  }

  private static boolean mayBeA(String name, JavaClass caught) {
    return caught.relative(name).mayBeSubtypeOf(caught);
  }

  private static boolean isChecked(JavaClass type) {
    return type.isSubtypeOf("java.lang.Exception")
        && !type.name().equals("java.lang.Exception")
        && !type.isSubtypeOf("java.lang.RuntimeException");
  }
}
