package dev.validpath.internal.core.places;

import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.program.Program;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The lambdas that an object keeps in its own final fields, and that have captured that very
 * object.
 */
final class OwnLambdas {
  private OwnLambdas() {}

  /** The callee's field that holds the caller's {@code this}, if the call is of such a lambda. */
  static @Nullable Field capturedThis(Program program, Node node, Procedure callee) {
    Code code = node.procedure().code();
    if (!callee.owner().isLambda()
        || !node.procedure().isConstructor()
        || !(node.statement() instanceof Statement.Call call)
        || call.receiver() == null) {
      return null;
    }
    List<Code.Source> sources = code.sourcesOf(node, call.operands().get(0));
    boolean own =
        sources.size() == 1
            && sources.get(0).value() instanceof Expression.FieldRead read
            && read.field().isFinal()
            && code.isThis(sources.get(0).node(), read.base())
            && program.writesTo(read.field()).stream()
                .allMatch(
                    write ->
                        write.procedure().isConstructor()
                            && write
                                .procedure()
                                .code()
                                .isThis(write.node(), write.node().statement().dereferenced())
                            && write.sources().stream().allMatch(Code.Source::allocates));
    return !own
        ? null
        : callee.owner().fields().stream()
            .limit(1)
            .filter(
                first ->
                    program.writesTo(first).stream()
                        .allMatch(
                            write -> write.procedure().code().isThis(write.node(), write.value())))
            .findFirst()
            .orElse(null);
  }
}
