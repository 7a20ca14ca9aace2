package dev.validpath.internal.authoring.regions;

import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Procedure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The part of a procedure's heap that its callers can see, which each call gets a copy of: the
 * bottom-up phase of Lattner, Lenharth and Adve's data structure analysis (PLDI 2007). To keep it
 * small, a path that repeats a field is folded, and a root that leads to too much becomes shared.
 *
 * @param roots for the statics, each parameter, the result and the exception: a part, or -1
 * @param parts those that the inputs lead to come first, and each after one that leads to it
 * @param inputs how many of them the statics and the parameters lead to
 */
public record Summary(List<Integer> roots, List<Part> parts, int inputs) {
  static final Summary EMPTY = new Summary(List.of(), List.of(), 0);
  static final int NONE = -1;

  private static final int MAX_CELLS_PER_ROOT = 48;

  /** How many times a path may go into a container before it is folded. */
  private static final int MAX_NESTING = 3;

  /** A region, as it was when the summary was made. A shared one has no slots. */
  public record Part(
      Region region,
      List<Slot> slots,
      boolean created,
      boolean foreign,
      Set<JavaClass> classes,
      Set<String> invoked) {}

  /** A cell, with the part that it holds or -1. */
  public record Slot(Label label, boolean read, boolean written, int target) {}

  static Summary of(HeapGraph heap, Procedure procedure, SharedRegions shared) {
    List<Integer> indexes = new ArrayList<>(List.of(Place.Root.STATICS.index()));
    procedure.code().parameters().forEach(each -> indexes.add(Place.Root.of(each, true).index()));
    int inputRoots = indexes.size();
    indexes.addAll(List.of(Place.Root.RESULT.index(), Place.Root.THROWN.index()));
    for (int index : indexes) {
      Region root = heap.rootRegion(index);
      if (root != null) {
        limit(root, shared);
      }
    }
    IdentityHashMap<Region, Integer> numbers = new IdentityHashMap<>();
    List<Region> order = new ArrayList<>();
    List<Integer> roots = new ArrayList<>();
    List<Part> parts = new ArrayList<>();
    int inputs = 0;
    for (int index : indexes) {
      roots.add(number(heap.rootRegion(index), numbers, order));
      boolean input = roots.size() <= inputRoots;
      while (parts.size() < order.size()) {
        parts.add(partOf(order.get(parts.size()), input, numbers, order));
      }
      inputs = input ? parts.size() : inputs;
    }
    return new Summary(roots, parts, inputs);
  }

  private static int number(
      @Nullable Region region, IdentityHashMap<Region, Integer> numbers, List<Region> order) {
    if (region != null && numbers.putIfAbsent(region, order.size()) == null) {
      order.add(region);
    }
    return region == null ? NONE : numbers.getOrDefault(region, NONE);
  }

  private static Part partOf(
      Region region, boolean input, IdentityHashMap<Region, Integer> numbers, List<Region> order) {
    region.summarized = true;
    if (region.isShared()) {
      return new Part(region, List.of(), false, false, Set.of(), Set.of());
    }
    if (input) {
      region.depths().forEach(wildcard -> region.cell(wildcard).read = true);
    }
    List<Slot> slots = new ArrayList<>(region.cells().size());
    region
        .cells()
        .forEach(
            (label, cell) -> {
              if (input || cell.written || cell.target != null) {
                slots.add(
                    new Slot(
                        label,
                        input && cell.read,
                        cell.written,
                        number(cell.target(), numbers, order)));
              }
            });
    return new Part(
        region,
        slots,
        region.created,
        region.foreign,
        region.classes,
        input ? region.invoked : Set.of());
  }

  private static void limit(Region root, SharedRegions shared) {
    Walk walk;
    do {
      walk = new Walk();
    } while (!root.find().cells().isEmpty() && walk.folds(root.find()));
    if (walk.cells > MAX_CELLS_PER_ROOT) {
      root.share(shared);
    }
  }

  /** Counts the cells that a root leads to. */
  private static final class Walk {
    final Set<Region> seen = Collections.newSetFromMap(new IdentityHashMap<>(8));
    final List<Label> labels = new ArrayList<>();
    final List<Region> path = new ArrayList<>();
    int cells;

    /** Says whether it has folded a path, and so must start again. */
    boolean folds(Region region) {
      if (region.isShared() || cells > MAX_CELLS_PER_ROOT || !seen.add(region)) {
        return false;
      }
      for (Map.Entry<Label, Region.Cell> each : region.cells().entrySet()) {
        Label label = each.getKey();
        Region target = each.getValue().target();
        cells += label.isWildcard() || label.kind() == Label.Kind.STATE ? 0 : 1;
        if (target != null && !target.isShared() && !seen.contains(target)) {
          if (Collections.frequency(labels, label) >= (label.isField() ? 1 : MAX_NESTING)) {
            path.get(labels.lastIndexOf(label)).unify(target);
            return true;
          }
          labels.add(label);
          path.add(target);
          if (folds(target)) {
            return true;
          }
          labels.remove(labels.size() - 1);
          path.remove(path.size() - 1);
        }
      }
      return false;
    }
  }
}
