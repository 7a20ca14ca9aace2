package dev.validpath.internal.authoring.flow;

import dev.validpath.internal.authoring.regions.Label;
import dev.validpath.internal.authoring.regions.Region;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/**
 * Numbers the cells of shared regions. Such a cell has two facts, which each last for one node: one
 * says that the node may read a state from it, and one that the node before has written a state to
 * it.
 */
final class SharedCells {
  static final int FIRST = 1 << 24;
  private static final List<Label> WILDCARDS =
      List.of(Label.ELEMENTS, Label.CONTENTS, Label.REACHABLE);

  private final Map<Label, Integer> fields = new HashMap<>();
  private final IdentityHashMap<Region, Map<Label, Integer>> others = new IdentityHashMap<>();
  private final List<Label> labels = new ArrayList<>();
  private final FactRelation covering;

  SharedCells(List<Region> regions) {
    FactRelation.Builder covered = new FactRelation.Builder();
    for (Region region : regions) {
      region
          .cells()
          .forEach(
              (label, cell) -> {
                for (Label wildcard : WILDCARDS) {
                  if (!label.isWildcard() && wildcard.covers(label)) {
                    covered.add(read(region, label), read(region, wildcard));
                  }
                  Region target = cell.target();
                  if (target != null && wildcard.descends(label)) {
                    covered.add(read(target, wildcard), read(region, wildcard));
                  }
                }
              });
    }
    covering = covered.build();
  }

  static boolean isShared(int fact) {
    return fact >= FIRST;
  }

  static boolean isWrite(int fact) {
    return fact >= FIRST && fact % 2 == 1;
  }

  static int writeOf(int read) {
    return read + 1;
  }

  static int readOf(int write) {
    return write - 1;
  }

  int read(Region region, Label label) {
    return (label.isField() ? fields : others.computeIfAbsent(region, unused -> new HashMap<>(4)))
        .computeIfAbsent(
            label,
            unused -> {
              labels.add(label);
              return FIRST + 2 * (labels.size() - 1);
            });
  }

  Label labelOf(int fact) {
    return labels.get((fact - FIRST) / 2);
  }

  /** Visits the reads of the wildcards that stand for a cell. */
  void forEachCovering(int read, IntConsumer action) {
    covering.forEachTarget(read, action);
  }
}
