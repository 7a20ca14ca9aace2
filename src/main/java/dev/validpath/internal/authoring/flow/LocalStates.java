package dev.validpath.internal.authoring.flow;

import dev.validpath.internal.authoring.regions.FlowNode;
import dev.validpath.internal.authoring.regions.Place;
import dev.validpath.internal.authoring.regions.Region;
import dev.validpath.internal.authoring.regions.RegionMove;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Statement;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The state that a procedure has itself given the object in a variable, where nothing can have
 * changed it since. That is a strong update although the object's region has others.
 */
record LocalStates<State>(FlowTables<State> tables) {
  private static final int MAX_STEPS = 2000;

  private record Point(Node node, LocalVariable variable) {}

  /** Each state, with a node that gives it; none if they are not all known. */
  Map<State, Node> before(Node node, Place place) {
    LocalVariable variable = variableOf(node, place);
    if (variable == null
        || !place.isObject()
        || tables.semantics.specification().marks()
        || regionOf(node, variable).isSingle()) {
      return Map.of();
    }
    Map<State, Node> states = new LinkedHashMap<>();
    Set<Point> seen = new HashSet<>();
    Deque<Point> pending = new ArrayDeque<>(List.of(new Point(node, variable)));
    while (!pending.isEmpty()) {
      Point at = pending.poll();
      if (at.node().index() == 0 || seen.size() > MAX_STEPS) {
        return Map.of();
      }
      if (seen.add(at)) {
        for (int before : tables.program.predecessors(at.node().id())) {
          if (!stepBack(tables.program.node(before), at, states, pending)) {
            return Map.of();
          }
        }
      }
    }
    return states;
  }

  /** False if the state on this edge is not known. */
  private boolean stepBack(Node node, Point after, Map<State, Node> states, Deque<Point> pending) {
    LocalVariable variable = after.variable();
    boolean completes = !after.node().receivesException();
    boolean replaced = false;
    for (Directive<State> directive : tables.semantics.directivesAt(node.id())) {
      if (directive instanceof Directive.Update<State> update
          && (update.when().towards() == null || update.when().towards() == after.node())) {
        LocalVariable updated = variableOf(node, update.place());
        if (updated == variable && update instanceof Directive.Set<State> set) {
          states.putIfAbsent(set.state(), node);
          replaced |= completes && !set.when().weak();
        } else if (updated != null
            && update.place().isObject()
            && mayBeSame(node, updated, variable)) {
          return false;
        }
      }
    }
    LocalUse target = node.statement().target();
    if (replaced) {
      return true;
    }
    if (completes && target != null && target.variable() == variable) {
      Operand copied = node.statement() instanceof Statement.Assign assign ? assign.copied() : null;
      if (copied instanceof LocalUse source) {
        pending.add(new Point(node, source.variable()));
      }
      return copied != null;
    }
    pending.add(new Point(node, variable));
    return !calleesMayChange(node, variable);
  }

  private @Nullable LocalVariable variableOf(Node node, Place place) {
    return place instanceof Place.Root root
        ? tables.frame(node.procedure()).variableOf(FactFrame.factOf(root))
        : null;
  }

  private Region regionOf(Node node, LocalVariable variable) {
    return tables.frame(node.procedure()).heap.region(Place.Root.of(variable, true));
  }

  private boolean mayBeSame(Node node, LocalVariable one, LocalVariable other) {
    if (one == other) {
      return true;
    }
    Region region = regionOf(node, one);
    if ((region != regionOf(node, other) && !region.aliases().contains(regionOf(node, other)))
        || isPrivate(one)
        || isPrivate(other)) {
      return false;
    }
    Set<Node> first = allocationsOf(node, one);
    Set<Node> second = allocationsOf(node, other);
    return first == null || second == null || !Collections.disjoint(first, second);
  }

  /** Null if it may hold an object from elsewhere, or a wrapper. */
  private @Nullable Set<Node> allocationsOf(Node node, LocalVariable variable) {
    List<Code.Source> sources = node.procedure().code().sourcesOf(node, variable);
    return sources.stream()
            .allMatch(
                source ->
                    source.allocates()
                        && tables.graph.node(source.node().id()).moves().stream()
                            .anyMatch(RegionMove.Create.class::isInstance))
        ? sources.stream().map(Code.Source::node).collect(Collectors.toSet())
        : null;
  }

  /**
   * Whether it only gets results that the author calls new, and is only used where the author says
   * what happens, as in a for-each loop.
   */
  private boolean isPrivate(LocalVariable variable) {
    Predicate<Node> isNew =
        node ->
            node.statement() instanceof Statement.Call
                && tables.semantics.mayWrap(node).isEmpty()
                && tables.semantics.directivesAt(node.id()).stream()
                    .anyMatch(
                        directive ->
                            directive instanceof Directive.Set
                                && ProgramSemantics.isResult(node, directive.place()));
    return variable.parameter() < 0
        && variable.definitions().stream().allMatch(isNew)
        && variable.uses().stream()
            .allMatch(
                use ->
                    use.statement() instanceof Statement.Call call
                        && call.arguments().stream()
                            .noneMatch(
                                argument ->
                                    argument instanceof LocalUse local
                                        && local.variable() == variable)
                        && Stream.concat(Stream.of(use), Stream.of(use.next()))
                            .flatMap(each -> tables.semantics.directivesAt(each.id()).stream())
                            .anyMatch(directive -> variableOf(use, directive.place()) == variable));
  }

  private boolean calleesMayChange(Node node, LocalVariable variable) {
    FlowNode at = tables.graph.node(node.id());
    if ((at.bindings().isEmpty() && at.callbacks() == null) || isPrivate(variable)) {
      return false;
    }
    Region region = regionOf(node, variable);
    return region.isShared()
        || Stream.concat(Stream.of(at), Stream.ofNullable(at.callbacks()))
            .anyMatch(
                each ->
                    tables
                        .transfer(each.id())
                        .changedByCallees
                        .intStream()
                        .anyMatch(fact -> tables.frame(node.procedure()).ownerOf(fact) == region));
  }
}
