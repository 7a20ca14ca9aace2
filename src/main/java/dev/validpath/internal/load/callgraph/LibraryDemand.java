package dev.validpath.internal.load.callgraph;

import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.HashMap;
import java.util.Map;

/**
 * Decides how far calls are followed into the class path, so that a library costs what the
 * application asks of it. A call that is not followed is unknown code, which is sound only in an
 * open world: there, whatever it might call back is an entry already.
 */
final class LibraryDemand {
  private static final int MAX_DEPTH = 5;

  /**
   * Down to here, a library's calls on its own object and its constructor calls are followed too.
   */
  private static final int MAX_DEPTH_OF_STATE = 2;

  private static final int UNWANTED = Integer.MAX_VALUE;

  private final boolean limited;
  private final Map<Procedure, Integer> depths = new HashMap<>();

  /** The number of calls between the application and the statement that is being linked. */
  private int depth;

  private int offered = 1;

  LibraryDemand(boolean limited) {
    this.limited = limited;
  }

  boolean isLimited() {
    return limited;
  }

  /** Moves on to a statement, and says whether what it calls or creates is worth following. */
  boolean wants(Node node) {
    depth = limited ? depths.getOrDefault(node.procedure(), 0) : 0;
    boolean wanted =
        depth == 0 || node.procedure().owner().isLambda() || (depth < MAX_DEPTH && matters(node));
    offered = wanted ? depth + 1 : UNWANTED;
    return wanted;
  }

  /** Whether a null can get from the statement to the application, or the other way. */
  private boolean matters(Node node) {
    if (!(node.statement() instanceof Statement.Call call)) {
      return depth <= MAX_DEPTH_OF_STATE && !(node.statement() instanceof Statement.Initialize);
    }
    Code code = node.procedure().code();
    boolean givesResult = call.target() != null && isReturnedOrTested(call.target().variable(), 2);
    boolean aboutState = call.isConstructor() || code.isThis(node, call.receiver());
    return givesResult
        || (aboutState && depth <= MAX_DEPTH_OF_STATE)
        || call.operands().stream().anyMatch(operand -> isArgument(node, operand))
        || (call.arguments().contains(Constant.NULL) && depth <= MAX_DEPTH_OF_STATE)
        || throwsOnly(node, call);
  }

  /** As in {@code if (value == null) fail("no value");}, where a contract depends on the callee. */
  private static boolean throwsOnly(Node node, Statement.Call call) {
    return call.descriptor().endsWith("V")
        && !call.isConstructor()
        && call.owner() == node.procedure().owner()
        && node.procedure().isStatic();
  }

  private static boolean isReturnedOrTested(LocalVariable result, int copiesLeft) {
    return result.uses().stream()
        .anyMatch(
            use ->
                use.statement() instanceof Statement.Return
                    || (use.statement() instanceof Statement.Branch branch
                        && branch.nullTested() != null)
                    || (copiesLeft > 0
                        && use.statement() instanceof Statement.Assign assign
                        && assign.copied() != null
                        && isReturnedOrTested(assign.target().variable(), copiesLeft - 1)));
  }

  private static boolean isArgument(Node node, Operand operand) {
    int first = node.procedure().isStatic() ? 0 : 1;
    return operand.kind() == ValueKind.REFERENCE
        && node.procedure().code().sourcesOf(node, operand).stream()
            .anyMatch(source -> source.parameter() >= first);
  }

  /** Whether the current statement may reach a procedure that nothing has reached before. */
  boolean admits(Procedure procedure) {
    if (!limited || procedure.inSource().owner().origin() == JavaClass.Origin.APPLICATION) {
      return true;
    }
    // A lambda's class only forwards to its body.
    int its = procedure.owner().isLambda() ? depth : offered;
    if (its != UNWANTED) {
      depths.putIfAbsent(procedure, its);
    }
    return its != UNWANTED;
  }
}
