package dev.validpath.internal.authoring.regions;

import com.google.common.collect.Sets;
import dev.validpath.internal.core.ir.JavaClass;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Objects that a procedure does not tell apart: a node of a unification-based points-to graph
 * (Steensgaard, POPL 1996). A <em>shared</em> region belongs to the whole program instead. Its
 * cells have one value at all times, and a field is one cell for all shared objects.
 */
public final class Region {
  /** A field or another part of the region's objects. */
  public static final class Cell {
    @Nullable Region target;
    boolean read;
    boolean written;

    /** The region of the objects that it holds, if any. */
    public @Nullable Region target() {
      return target == null ? null : target.find();
    }

    public boolean isWritten() {
      return written;
    }

    /** Its number among the facts, once it has one. */
    public int fact;
  }

  private Region parent = this;
  private Map<Label, Cell> cells = Map.of();

  /** Null unless it is shared. */
  private final @Nullable SharedRegions shared;

  /** The wildcards by which its cells, and those of what they hold, are read. */
  private Set<Label> depths = Set.of();

  /** Whether it has objects that are made during the procedure. */
  boolean created;

  /** Whether it has objects that unknown code made. */
  boolean foreign;

  /** Whether a summary has named it. */
  boolean summarized;

  /** Its objects' classes that unknown code can call back, and the methods that it does call. */
  Set<JavaClass> classes = Set.of();

  Set<String> invoked = Set.of();

  boolean single;

  /** The procedure's regions that some caller makes the same objects, itself included. */
  List<Region> aliases = List.of();

  Region(@Nullable SharedRegions shared) {
    this.shared = shared;
  }

  Region find() {
    Region at = this;
    while (at.parent != at) {
      at.parent = at.parent.parent;
      at = at.parent;
    }
    return at;
  }

  /** Adds the regions that one leads to, itself included, but for the shared ones. */
  public static void collect(@Nullable Region root, Set<Region> found) {
    Deque<Region> pending = new ArrayDeque<>();
    for (Region at = root; at != null; at = pending.poll()) {
      if (!at.isShared() && found.add(at)) {
        at.cells().values().stream()
            .map(Cell::target)
            .filter(Objects::nonNull)
            .forEach(pending::add);
      }
    }
  }

  public boolean isShared() {
    return shared != null;
  }

  /** Whether it has one live object at most, so that a write replaces the old value. */
  public boolean isSingle() {
    return single;
  }

  public List<Region> aliases() {
    return aliases;
  }

  public Map<Label, Cell> cells() {
    return cells;
  }

  Set<Label> depths() {
    return depths;
  }

  Cell cell(Label label) {
    Cell cell = cells.get(label);
    if (cell == null) {
      cell = new Cell();
      cells = cells.isEmpty() ? new LinkedHashMap<>(4) : cells;
      cells.put(label, cell);
    }
    return cell;
  }

  void read(Label label) {
    if (label.kind() == Label.Kind.CONTENTS || label.kind() == Label.Kind.REACHABLE) {
      deepen(label);
    } else {
      cell(label).read = true;
      if (label.kind() == Label.Kind.KEYED || label.kind() == Label.Kind.PROPERTY) {
        cell(Label.ELEMENT).read = true;
      }
    }
  }

  private void deepen(Label wildcard) {
    if (!isShared() && !depths.contains(wildcard)) {
      depths = union(depths, Set.of(wildcard));
      passDepthsOn();
    }
  }

  private void passDepthsOn() {
    if (!depths.isEmpty()) {
      cells.forEach(this::passDepthsOn);
    }
  }

  private void passDepthsOn(Label label, Cell cell) {
    for (Label wildcard : depths) {
      if (cell.target != null && wildcard.descends(label)) {
        cell.target.find().deepen(wildcard);
      }
    }
  }

  /** The region of the objects in a cell. */
  Region target(Label label) {
    Cell cell = cell(label.holder());
    if (cell.target == null) {
      if (shared != null) {
        cell.target = label.isField() ? shared.ofField(label) : shared.add();
      } else {
        cell.target = new Region(null);
        passDepthsOn(label.holder(), cell);
      }
    }
    return cell.target.find();
  }

  /** Makes it shared, with all that it holds. */
  void share(SharedRegions all) {
    if (!find().isShared()) {
      unify(all.add());
    }
  }

  /** Merges two regions, and what their equal cells hold. */
  void unify(Region other) {
    if (find() == other.find()) {
      return;
    }
    Deque<Region> pairs = new ArrayDeque<>(List.of(this, other));
    while (!pairs.isEmpty()) {
      Region one = pairs.pop().find();
      Region two = pairs.pop().find();
      if (one != two) {
        boolean first = one.outranks(two);
        (first ? one : two).absorb(first ? two : one, pairs);
      }
    }
  }

  /**
   * Whether it stands for both after a merge. A summary names its regions, so recursion would never
   * settle if a new one could take the place of those.
   */
  private boolean outranks(Region other) {
    if (isShared() != other.isShared()) {
      return isShared();
    }
    return summarized == other.summarized ? cells.size() >= other.cells.size() : summarized;
  }

  private void absorb(Region other, Deque<Region> pairs) {
    other.parent = this;
    inherit(other.created, other.foreign, other.classes, other.invoked);
    other.cells.forEach(
        (label, theirs) -> {
          Cell ours = cell(label);
          ours.read |= theirs.read;
          ours.written |= theirs.written;
          if (theirs.target != null && ours.target == null && isShared() == other.isShared()) {
            ours.target = theirs.target;
          } else if (theirs.target != null) {
            pairs.push(target(label));
            pairs.push(theirs.target);
          }
        });
    other.cells = Map.of();
    if (!isShared()) {
      depths = union(depths, other.depths);
      passDepthsOn();
    }
  }

  void inherit(
      boolean isCreated, boolean isForeign, Set<JavaClass> moreClasses, Set<String> moreInvoked) {
    created |= isCreated;
    foreign |= isForeign;
    classes = union(classes, moreClasses);
    invoked = union(invoked, moreInvoked);
  }

  /** Sets are never changed, so that regions and summaries can share them. */
  private static <Item> Set<Item> union(Set<Item> known, Set<Item> more) {
    if (known == more || more.isEmpty() || known.containsAll(more)) {
      return known;
    }
    return known.isEmpty() ? more : Sets.union(known, more).immutableCopy();
  }
}
