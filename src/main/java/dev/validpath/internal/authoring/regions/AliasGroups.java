package dev.validpath.internal.authoring.regions;

import dev.validpath.internal.support.Deadline;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the regions of a procedure that some caller makes the same objects, as {@code copy(a, a)}
 * does. A write to one of them may change the others. They are not merged, which would also merge
 * the arguments of every other caller.
 */
final class AliasGroups {
  private AliasGroups() {}

  static void find(List<HeapGraph> heaps, Deadline deadline) {
    Set<HeapGraph> stale = new LinkedHashSet<>(heaps);
    while (!stale.isEmpty()) {
      deadline.check();
      HeapGraph heap = stale.iterator().next();
      stale.remove(heap);
      for (FlowNode node : heap.nodes) {
        for (Binding binding : node.bindings) {
          if (binding.summary().inputs() > 1 && group(binding)) {
            stale.add(binding.callee());
          }
        }
      }
    }
    heaps.forEach(heap -> heap.summary.parts().forEach(part -> addCellsToAliases(part.region())));
  }

  private static boolean group(Binding binding) {
    boolean changed = false;
    IdentityHashMap<Region, Region> byImage = new IdentityHashMap<>(binding.summary().inputs());
    for (int index = 0; index < binding.summary().inputs(); index++) {
      Region image = binding.image(index);
      // What is written to a shared object comes back in as the value that it has at all times.
      if (!image.isShared()) {
        Region region = binding.summary().parts().get(index).region();
        Region first =
            byImage.putIfAbsent(image.aliases.isEmpty() ? image : image.aliases.get(0), region);
        changed |= first != null && join(first, region);
      }
    }
    return changed;
  }

  private static boolean join(Region one, Region other) {
    if (one.aliases.contains(other)) {
      return false;
    }
    List<Region> both =
        Stream.of(one, other)
            .flatMap(each -> each.aliases.isEmpty() ? Stream.of(each) : each.aliases.stream())
            .toList();
    both.forEach(each -> each.aliases = both);
    return true;
  }

  private static void addCellsToAliases(Region region) {
    for (Region alias : region.aliases) {
      region
          .cells()
          .forEach(
              (label, cell) -> {
                if (cell.written && alias != region) {
                  alias.cell(label);
                }
              });
    }
  }
}
