package dev.validpath.internal.load.change;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares two bodies of a method by what each statement does, with which values, and what follows
 * it.
 */
final class ChangedStatements {
  private ChangedStatements() {}

  /** The statements of one body that the other has not as often. */
  static List<Node> of(Code code, Code other) {
    Multiset<Object> own =
        HashMultiset.create(Lists.transform(code.nodes(), ChangedStatements::inContext));
    Multiset<Object> others =
        HashMultiset.create(Lists.transform(other.nodes(), ChangedStatements::inContext));
    // Equal statements in another order, or with other numbers for their lambdas, cannot be told
    // apart.
    return own.equals(others)
        ? code.nodes()
        : code.nodes().stream()
            .filter(node -> own.count(inContext(node)) != others.count(inContext(node)))
            .toList();
  }

  private static Object inContext(Node node) {
    return List.of(
        actionOf(node),
        node.statement().operands().stream().map(operand -> valueOf(node, operand)).toList(),
        Stream.of(node.next()).map(ChangedStatements::actionOf).toList(),
        node.handlers().stream().map(handler -> String.valueOf(handler.type())).toList());
  }

  private static Object valueOf(Node node, Operand operand) {
    return operand instanceof LocalUse
        ? node.procedure().code().sourcesOf(node, operand).stream()
            .map(
                source ->
                    Arrays.asList(
                        source.parameter(), source.variable().name(), actionOf(source.node())))
            .collect(Collectors.toSet())
        : operand;
  }

  private static Object actionOf(Node node) {
    Statement statement = node.statement();
    Object kind = statement instanceof Statement.Assign assign ? assign.value() : statement;
    return Arrays.asList(
        kind.getClass(),
        detailOf(kind),
        String.valueOf(statement.accessedField()),
        statement.operands().stream().filter(Constant.class::isInstance).toList());
  }

  private static @Nullable Object detailOf(Object kind) {
    if (kind instanceof Statement.Call call) {
      return call.dispatch() + " " + call.owner() + "." + call.signature();
    } else if (kind instanceof Statement.Branch branch) {
      return branch.comparison();
    } else if (kind instanceof Statement.Switch choice) {
      return choice.cases();
    } else if (kind instanceof Statement.Initialize trigger) {
      return trigger.type().name();
    } else if (kind instanceof Expression.Binary binary) {
      return binary.operator();
    } else if (kind instanceof Expression.New created) {
      return created.type().name();
    } else if (kind instanceof Expression.InstanceOf test) {
      return test.type();
    }
    return kind instanceof Expression.Cast cast ? cast.type() : null;
  }
}
