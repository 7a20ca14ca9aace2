package dev.validpath.internal.authoring.regions;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The regions that belong to the whole program. */
final class SharedRegions {
  private final List<Region> regions = new ArrayList<>();
  private final Map<Label, Region> byField = new HashMap<>();

  /** Holds the static fields, and what calls that are not followed pass to their targets. */
  private final Region root = add();

  Region root() {
    return root.find();
  }

  Region add() {
    Region region = new Region(this);
    regions.add(region);
    return region;
  }

  /** The objects that a field of any shared object holds. */
  Region ofField(Label field) {
    return byField.computeIfAbsent(field, unused -> add());
  }

  /** Those that have not been merged into another, in the order of their making. */
  List<Region> all() {
    regions.removeIf(region -> region.find() != region);
    return List.copyOf(regions);
  }
}
