package dev.validpath.internal.authoring.regions;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.program.Program;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the regions that have one live object at a time, which allow strong updates (Chase, Wegman
 * and Zadeck, PLDI 1990). Such an object comes by one path from the inputs, or from one allocation
 * outside loops, or from allocations at which the one before is dead.
 */
record Singletons(Program program) {
  /** A callee that has not been looked at yet, in a recursion, counts as making many objects. */
  void find(HeapGraph heap) {
    IdentityHashMap<Region, List<FlowNode>> births = new IdentityHashMap<>();
    Set<Region> many = Sets.newIdentityHashSet();
    Set<Region> all = new LinkedHashSet<>();
    for (int index = 0; index < heap.rootCount(); index++) {
      Region.collect(heap.rootRegion(index), all);
    }
    if (all.stream().allMatch(region -> region.cells().isEmpty())) {
      // Nothing is written here, but a caller asks about the objects that are made.
      all.removeIf(region -> !region.created);
    }
    heap.nodes.forEach(node -> findBirths(node, births, many));
    IdentityHashMap<Region, Integer> paths = pathsFromInputs(heap, all, many);
    for (Region region : all) {
      List<FlowNode> sites = births.getOrDefault(region, List.of());
      int ways = paths.getOrDefault(region, 0);
      region.single =
          !many.contains(region)
              && region.aliases.isEmpty()
              && (ways > 0
                  ? ways == 1 && sites.isEmpty()
                  : (sites.size() == 1 && !isInLoop(sites.get(0)))
                      || (!sites.isEmpty() && isDeadAt(sites, region, heap)));
    }
  }

  private static void findBirths(
      FlowNode node, IdentityHashMap<Region, List<FlowNode>> births, Set<Region> many) {
    for (RegionMove move : node.moves) {
      if (move instanceof RegionMove.Create create) {
        births
            .computeIfAbsent(node.heap().region(create.place()), unused -> new ArrayList<>(1))
            .add(node);
      }
    }
    for (Binding binding : node.bindings) {
      List<Summary.Part> parts = binding.summary().parts();
      for (int index = 0; index < parts.size(); index++) {
        if (parts.get(index).created() && !binding.image(index).isShared()) {
          List<FlowNode> sites =
              births.computeIfAbsent(binding.image(index), unused -> new ArrayList<>(1));
          boolean again = node.bindings.size() == 1 && sites.contains(node);
          if (again || !node.isStatement() || !parts.get(index).region().single) {
            many.add(binding.image(index));
          } else if (!sites.contains(node)) {
            sites.add(node);
          }
        }
      }
    }
  }

  /** Counts the ways in which objects that were there before get into each region. */
  private static IdentityHashMap<Region, Integer> pathsFromInputs(
      HeapGraph heap, Set<Region> all, Set<Region> many) {
    IdentityHashMap<Region, Integer> paths = new IdentityHashMap<>();
    Set<Region> old = new LinkedHashSet<>();
    Stream.concat(
            Stream.of(Place.Root.STATICS),
            requireNonNull(heap.procedure()).code().parameters().stream()
                .map(each -> Place.Root.of(each, true)))
        .map(root -> heap.rootRegion(root.index()))
        .filter(Objects::nonNull)
        .forEach(region -> paths.merge(region, 1, Integer::sum));
    Deque<Region> pending = new ArrayDeque<>();
    for (Region region : all) {
      if (paths.containsKey(region) || region.foreign) {
        pending.add(region);
      }
      region
          .cells()
          .forEach(
              (label, cell) -> {
                if (!label.isField() && cell.target() != null) {
                  many.add(cell.target());
                }
              });
    }
    while (!pending.isEmpty()) {
      Region region = pending.pop();
      if (!region.isShared() && old.add(region)) {
        region
            .cells()
            .forEach(
                (label, cell) -> {
                  Region target = cell.target();
                  if (target != null && (cell.read || !label.isField())) {
                    paths.merge(target, 1, Integer::sum);
                    pending.add(target);
                  }
                });
      }
    }
    // The fields of several objects hold several objects.
    for (Region region : old) {
      if (many.contains(region) || paths.getOrDefault(region, 0) + (region.created ? 1 : 0) > 1) {
        Region.collect(region, many);
      }
    }
    return paths;
  }

  private boolean isInLoop(FlowNode site) {
    Node node = requireNonNull(site.node());
    return program.loops(node.procedure()).around(node) != null;
  }

  private static boolean isDeadAt(List<FlowNode> sites, Region region, HeapGraph heap) {
    if (region.cells().isEmpty()
        && heap.summary.parts().stream().noneMatch(part -> part.region() == region)) {
      return false;
    }
    Procedure procedure = requireNonNull(heap.procedure());
    for (FlowNode site : sites) {
      Node node = requireNonNull(site.node());
      LocalUse target = node.statement().target();
      Set<Region> live = Sets.newIdentityHashSet();
      Region.collect(heap.rootRegion(Place.Root.STATICS.index()), live);
      for (LocalVariable variable : procedure.code().variables()) {
        boolean replaced =
            target != null
                && target.variable() == variable
                && !variable.isReadBy(node)
                && node.handlers().stream()
                    .noneMatch(
                        handler ->
                            handler.start().index() >= 0 && variable.isLiveAt(handler.start()));
        if (variable.parameter() >= 0 || (variable.isLiveAt(node) && !replaced)) {
          Region.collect(heap.rootRegion(Place.Root.of(variable, true).index()), live);
        }
      }
      if (live.contains(region)) {
        return false;
      }
    }
    return true;
  }
}
