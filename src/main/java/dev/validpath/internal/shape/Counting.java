package dev.validpath.internal.shape;

import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Operator;
import dev.validpath.internal.core.ir.Statement;
import java.util.List;
import java.util.OptionalLong;

/** Recognizes {@code size++}, {@code size -= 2} and their like. */
public final class Counting {
  private Counting() {}

  /** A count that a recursive method keeps would need the whole list at every depth. */
  static boolean isCounter(List<Node> accesses) {
    return accesses.stream().anyMatch(node -> stepOf(node).isPresent())
        && accesses.stream()
            .filter(node -> node.statement() instanceof Statement.FieldWrite)
            .map(Node::procedure)
            .noneMatch(
                method ->
                    method.code().nodes().stream()
                        .anyMatch(node -> node.site().targets().contains(method)));
  }

  /** What a write adds to its field, if it directly follows the read and the addition. */
  public static OptionalLong stepOf(Node node) {
    List<Node> nodes = node.procedure().code().nodes();
    if (node.index() > 2
        && node.statement() instanceof Statement.FieldWrite write
        && write.base() != null
        && nodes.get(node.index() - 1).statement() instanceof Statement.Assign addition
        && isOnlyFrom(write.value(), nodes.get(node.index() - 1))
        && addition.value() instanceof Expression.Binary sum
        && (sum.operator() == Operator.ADD || sum.operator() == Operator.SUBTRACT)
        && sum.right() instanceof Constant step
        && isOnlyFrom(sum.left(), nodes.get(node.index() - 2))
        && nodes.get(node.index() - 2).statement() instanceof Statement.Assign load
        && load.value() instanceof Expression.FieldRead read
        && read.field() == write.field()
        && read.base() != null
        && read.base().variable() == write.base().variable()
        && hasOneWayIn(nodes, node)
        && hasOneWayIn(nodes, nodes.get(node.index() - 1))) {
      return OptionalLong.of(sum.operator() == Operator.ADD ? step.number() : -step.number());
    }
    return OptionalLong.empty();
  }

  private static boolean isOnlyFrom(Operand operand, Node definition) {
    return operand instanceof LocalUse local && local.variable().onlyDefinition() == definition;
  }

  private static boolean hasOneWayIn(List<Node> nodes, Node node) {
    return nodes.stream()
        .filter(other -> List.of(other.next()).contains(node))
        .map(Node::index)
        .toList()
        .equals(List.of(node.index() - 1));
  }

  /** Whether a read serves such a write alone. */
  public static boolean onlyFeedsStep(Node read) {
    List<Node> nodes = read.procedure().code().nodes();
    LocalUse target = read.statement().target();
    return target != null
        && target.variable().uses().size() == 1
        && read.index() + 2 < nodes.size()
        && stepOf(nodes.get(read.index() + 2)).isPresent();
  }
}
