package dev.validpath.internal.authoring.flow;

import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the branches whose way is decided by constants of their own procedure. */
final class ConstantBranches {
  /** Of definitions that are followed. It also ends the search in a loop. */
  private static final int MAX_DEPTH = 6;

  private ConstantBranches() {}

  /** The successor that the node never goes to, if there is one. */
  static @Nullable Node neverTaken(Node node) {
    if (node.statement() instanceof Statement.Branch branch && node.isReachable()) {
      Long right = valueOf(node, branch.right(), MAX_DEPTH);
      Long left = right == null ? null : valueOf(node, branch.left(), MAX_DEPTH);
      for (Node successor : node.next()) {
        Comparison condition = node.conditionTowards(successor);
        if (left != null && right != null && condition != null && !condition.holds(left, right)) {
          return successor;
        }
      }
    }
    return null;
  }

  private static @Nullable Long valueOf(Node node, Expression value, int depth) {
    if (depth == 0 || (value.kind() != ValueKind.INT && value.kind() != ValueKind.LONG)) {
      return null;
    } else if (value instanceof Constant constant) {
      return constant.sort() == Constant.Sort.PLAIN ? constant.number() : null;
    } else if (value instanceof LocalUse use) {
      List<Node> definitions = node.procedure().code().definitionsAt(node, use.variable());
      return definitions.size() == 1
              && definitions.get(0).statement() instanceof Statement.Assign assign
          ? valueOf(definitions.get(0), assign.value(), depth - 1)
          : null;
    } else if (value instanceof Expression.Binary binary) {
      Long left = valueOf(node, binary.left(), depth - 1);
      Long right = left == null ? null : valueOf(node, binary.right(), depth - 1);
      return left == null || right == null || (binary.operator().divides() && right == 0)
          ? null
          : binary.operator().apply(binary.left().kind(), left, right);
    }
    return null;
  }
}
