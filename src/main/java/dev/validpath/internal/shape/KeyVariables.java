package dev.validpath.internal.shape;

import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.program.Program;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The integer variables that meet a key, here or in a callee. A caller must know such an argument
 * again.
 */
public final class KeyVariables {
  private final Set<LocalVariable> found = new HashSet<>();

  public KeyVariables(Program program, HeapFields fields) {
    for (int known = -1; known < found.size(); ) {
      known = found.size();
      HeapFields.nodesOf(program).forEach(node -> visit(node, fields));
    }
  }

  public static boolean isThreeWayComparison(Node node) {
    return node.statement() instanceof Statement.Call call
        && call.owner().name().equals("java.lang.Integer")
        && call.name().equals("compare");
  }

  private void visit(Node node, HeapFields fields) {
    Statement statement = node.statement();
    boolean copies = statement instanceof Statement.Assign assign && assign.copied() != null;
    boolean isKey = fields.keys.contains(statement.accessedField());
    if (isKey || copies || statement instanceof Statement.Branch || isThreeWayComparison(node)) {
      List<LocalVariable> numbers =
          Stream.concat(
                  statement.operands().stream(),
                  Stream.ofNullable(isKey || copies ? statement.target() : null))
              .flatMap(
                  operand ->
                      operand instanceof LocalUse local && local.kind() == ValueKind.INT
                          ? Stream.of(local.variable())
                          : Stream.empty())
              .toList();
      if (isKey || numbers.stream().anyMatch(found::contains)) {
        found.addAll(numbers);
      }
    }
    for (Procedure callee : node.site().targets()) {
      for (int position = 0; position < statement.operands().size(); position++) {
        if (statement.operands().get(position) instanceof LocalUse local
            && found.contains(callee.code().parameters().get(position))) {
          found.add(local.variable());
        }
      }
    }
  }

  public boolean contains(LocalVariable variable) {
    return found.contains(variable);
  }
}
