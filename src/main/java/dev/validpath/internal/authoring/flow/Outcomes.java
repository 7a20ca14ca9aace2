package dev.validpath.internal.authoring.flow;

import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Edge;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Moves the updates that depend on a call's boolean result to the edges of the branch that tests
 * it.
 */
final class Outcomes {
  private Outcomes() {}

  static <State> void place(Node call, Directives<State> directives) {
    List<Directive.Update<State>> updates =
        directives.at(call.id()).stream()
            .flatMap(
                each ->
                    each instanceof Directive.Update<State> update
                            && update.when().outcome() != null
                        ? Stream.of(update)
                        : Stream.empty())
            .toList();
    if (updates.isEmpty()) {
      return;
    }
    directives.remove(call, updates);
    List<Node> way = wayToTest(call, directives);
    for (Directive.Update<State> update : updates) {
      if (way.isEmpty()) {
        boolean eitherWay =
            updates.stream()
                .anyMatch(
                    other ->
                        other.place().equals(update.place())
                            && !Objects.equals(other.when().outcome(), update.when().outcome()));
        directives.add(call, update.with(new Directive.When(null, null, !eitherWay)));
      }
      for (Node node : way) {
        for (Edge edge : node.edges()) {
          Comparison withZero = node.conditionTowards(edge.target());
          if (withZero != null
              ? Objects.equals(update.when().outcome(), withZero == Comparison.NOT_EQUAL)
              : edge.target().receivesException()) {
            directives.add(
                node, update.with(new Directive.When(null, edge.target(), withZero == null)));
          }
        }
      }
    }
  }

  /**
   * The nodes from after the call up to the branch, if nothing between can use a state; otherwise
   * none.
   */
  private static List<Node> wayToTest(Node call, Directives<?> directives) {
    LocalUse result = call.statement().target();
    Set<LocalVariable> holders = new HashSet<>();
    Stream.ofNullable(result).map(LocalUse::variable).forEach(holders::add);
    List<Node> way = new ArrayList<>();
    for (Node node = call; node.next().length == 1 && !holders.isEmpty(); ) {
      node = node.next()[0];
      way.add(node);
      if (!node.isReachable()
          || directives.program.predecessors(node.id()).length != 1
          || directives.program.callees(node.id()).length > 0
          || !directives.at(node.id()).isEmpty()) {
        break;
      }
      if (node.statement() instanceof Statement.Branch branch
          && branch.left() instanceof LocalUse tested
          && holders.contains(tested.variable())
          && branch.right().equals(Constant.zero(ValueKind.INT))
          && node.next()[0] != node.next()[1]
          && (branch.comparison() == Comparison.EQUAL
              || branch.comparison() == Comparison.NOT_EQUAL)) {
        return way;
      }
      LocalUse target = node.statement().target();
      if (node.statement() instanceof Statement.Assign assign
          && assign.copied() instanceof LocalUse copied
          && holders.contains(copied.variable())) {
        holders.add(assign.target().variable());
      } else if (target != null) {
        holders.remove(target.variable());
      }
    }
    return List.of();
  }
}
