package dev.validpath.internal.load.change;

import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/** Questions about the ways through a method that is not linked, and so has no edges yet. */
final class Ways {
  private Ways() {}

  /**
   * What follows on some ways from a decision and not on all: with what that decides in turn, all
   * that depends on it.
   */
  static BitSet controlledBy(Node decision) {
    BitSet some = new BitSet();
    BitSet all = new BitSet();
    all.set(0, decision.procedure().code().nodes().size());
    for (Node next : decision.next()) {
      BitSet reached = reachedFrom(List.of(next), node -> node == decision);
      some.or(reached);
      all.and(reached);
    }
    some.andNot(all);
    return some;
  }

  /**
   * Whether some way brings a variable's value to a node without one of the dereferences that
   * count.
   */
  static boolean avoidDereference(Node node, LocalVariable variable, Predicate<Node> counts) {
    Predicate<Node> fails =
        each ->
            each != node
                && each.handlers().isEmpty()
                && each.statement().dereferenced() instanceof LocalUse base
                && base.variable() == variable
                && counts.test(each);
    if (variable.uses().stream().noneMatch(fails)) {
      return true;
    }
    List<Node> starts =
        new ArrayList<>(
            variable.parameter() < 0 ? List.of() : List.of(node.procedure().code().start()));
    variable.definitions().forEach(definition -> starts.addAll(List.of(definition.next())));
    return reachedFrom(starts, fails).get(node.index());
  }

  private static BitSet reachedFrom(List<Node> starts, Predicate<Node> stops) {
    BitSet reached = new BitSet();
    for (Deque<Node> open = new ArrayDeque<>(starts); !open.isEmpty(); ) {
      Node node = open.pop();
      if (!reached.get(node.index())) {
        reached.set(node.index());
        if (!stops.test(node)) {
          open.addAll(List.of(node.next()));
          node.handlers().stream()
              .map(Node.Handler::start)
              .filter(start -> start.index() >= 0)
              .forEach(open::add);
        }
      }
    }
    return reached;
  }
}
