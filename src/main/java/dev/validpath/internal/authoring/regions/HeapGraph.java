package dev.validpath.internal.authoring.regions;

import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Procedure;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The regions of one procedure, or of the world outside, as its roots lead to them. */
public final class HeapGraph {
  private final @Nullable Procedure procedure;
  private final SharedRegions shared;
  private final @Nullable Region[] roots;

  final List<FlowNode> nodes = new ArrayList<>();

  /** The calls of this procedure. */
  final List<Binding> callers = new ArrayList<>();

  Summary summary = Summary.EMPTY;

  HeapGraph(@Nullable Procedure procedure, int rootCount, SharedRegions shared) {
    this.procedure = procedure;
    this.shared = shared;
    roots = new Region[rootCount];
    roots[Place.Root.STATICS.index()] = procedure == null ? shared.root() : null;
  }

  /** Null for the world outside. */
  public @Nullable Procedure procedure() {
    return procedure;
  }

  public List<FlowNode> nodes() {
    return nodes;
  }

  public int rootCount() {
    return roots.length;
  }

  /** The region of a root, if it has one. */
  public @Nullable Region rootRegion(int index) {
    Region region = roots[index];
    return region == null ? null : region.find();
  }

  /** The region of the objects in a place. */
  public Region region(Place place) {
    if (place instanceof Place.Part part) {
      return region(part.base()).target(part.label());
    } else if (place instanceof Place.Unnamed unnamed) {
      return unnamed.region() == null ? shared.root() : unnamed.region().find();
    }
    int index = ((Place.Root) place).index();
    Region region = roots[index];
    if (region == null) {
      region = new Region(null);
      roots[index] = region;
    }
    return region.find();
  }

  /** Makes the regions fit what a node does. */
  void apply(RegionMove move, Predicate<JavaClass> isCalledBack) {
    if (move instanceof RegionMove.Copy copy) {
      read(copy.from());
      write(copy.to());
      if (copy.from().isObject() && copy.to().isObject()) {
        region(copy.from()).unify(region(copy.to()));
      }
    } else if (move instanceof RegionMove.Derive derive) {
      read(derive.from());
      write(derive.to());
    } else if (move instanceof RegionMove.Overwrite overwrite) {
      write(overwrite.place());
    } else if (move instanceof RegionMove.Write change) {
      write(change.place());
    } else if (move instanceof RegionMove.Read look) {
      read(look.place());
    } else if (move instanceof RegionMove.Create create) {
      JavaClass type = create.type();
      region(create.place())
          .inherit(
              true,
              type == null,
              type != null && isCalledBack.test(type) ? Set.of(type) : Set.of(),
              Set.of());
    } else if (move instanceof RegionMove.Invoke invoke) {
      region(invoke.object()).inherit(false, false, Set.of(), Set.of(invoke.method()));
    } else if (move instanceof RegionMove.Share share) {
      region(share.object()).share(shared);
    }
  }

  /** What is loaded from a marked object may be marked, so the object's own state is read too. */
  void read(Place place) {
    if (place instanceof Place.Part part) {
      read(part.base());
      region(part.base()).read(part.label());
      if (!(part.base() instanceof Place.Unnamed) && !part.base().equals(Place.Root.STATICS)) {
        region(part.base()).read(Label.STATE);
      }
    }
  }

  void write(Place place) {
    if (place instanceof Place.Part part) {
      region(part.base()).cell(part.label()).written = true;
    }
  }
}
