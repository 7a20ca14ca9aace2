package dev.validpath.internal.authoring.flow;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import dev.validpath.internal.authoring.regions.HeapGraph;
import dev.validpath.internal.authoring.regions.Label;
import dev.validpath.internal.authoring.regions.Place;
import dev.validpath.internal.authoring.regions.Region;
import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Procedure;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The facts of one procedure: one for the value in each root, and one for each cell. */
final class FactFrame {
  static final int RESULT = factOf(Place.Root.RESULT);
  static final int THROWN = factOf(Place.Root.THROWN);

  /** Holds just after the last reference to an object has gone, with the state that it had. */
  static final int ENDED = SharedCells.FIRST - 1;

  private static final int FIRST_VARIABLE = Place.Root.FIRST_VARIABLE + 1;

  final HeapGraph heap;
  private final SharedCells shared;
  private final boolean spreads;
  private final IdentityHashMap<Region, Map<Label, IntList>> wildcards = new IdentityHashMap<>(0);
  private final Int2ObjectOpenHashMap<Region> owners = new Int2ObjectOpenHashMap<>(0);
  private int count;

  FactFrame(HeapGraph heap, SharedCells shared, boolean spreads) {
    this.heap = heap;
    this.shared = shared;
    this.spreads = spreads;
    count = heap.rootCount() + 1;
  }

  static int factOf(Place.Root root) {
    return root.index() + 1;
  }

  static int factOf(LocalVariable variable) {
    return FIRST_VARIABLE + variable.index();
  }

  /** Null unless the fact is a variable's. */
  @Nullable LocalVariable variableOf(int fact) {
    Procedure procedure = heap.procedure();
    return procedure != null
            && fact >= FIRST_VARIABLE
            && fact < FIRST_VARIABLE + procedure.code().variables().size()
        ? procedure.code().variables().get(fact - FIRST_VARIABLE)
        : null;
  }

  /** Null unless the fact is the state of the objects of a region that is not shared. */
  @Nullable Region ownerOf(int fact) {
    return owners.get(fact);
  }

  /** Adds the fact that is read from exactly this cell, if there can be one. */
  void addCell(Region region, Label label, IntList facts) {
    Region.Cell cell = region.cells().get(label);
    if (region.isShared()) {
      if (label.isField() || label.isWildcard() || (cell != null && cell.isWritten())) {
        facts.add(shared.read(region, label));
      }
    } else if (cell != null) {
      facts.add(factOf(cell));
      if (label.equals(Label.STATE)) {
        owners.put(factOf(cell), region);
      }
    }
  }

  int factOf(Region.Cell cell) {
    if (cell.fact == FlowFunctions.ZERO) {
      cell.fact = count++;
    }
    return cell.fact;
  }

  /** The facts of which any says that a place has a state. */
  IntList sources(Place place) {
    IntList facts = new IntArrayList(2);
    addSources(place, facts);
    return facts;
  }

  private void addSources(Place place, IntList facts) {
    if (place instanceof Place.Root root) {
      facts.add(factOf(root));
    } else if (place instanceof Place.Part part) {
      Region region = heap.region(part.base());
      Label.Kind kind = part.label().kind();
      addCells(region, part.label(), facts);
      if (kind == Label.Kind.KEYED || kind == Label.Kind.PROPERTY) {
        addCell(region, Label.ELEMENT, facts);
      }
      if (spreads
          && !(part.base() instanceof Place.Unnamed)
          && !part.base().equals(Place.Root.STATICS)) {
        addCell(region, Label.STATE, facts);
        addSources(part.base(), facts);
      }
    }
  }

  /** Adds a cell's fact, or the facts of all that a wildcard stands for. */
  void addCells(Region region, Label label, IntList facts) {
    if (!label.isWildcard() || region.isShared()) {
      addCell(region, label, facts);
    } else {
      facts.addAll(
          wildcards
              .computeIfAbsent(region, unused -> new HashMap<>(2))
              .computeIfAbsent(label, unused -> covered(region, label)));
    }
  }

  private IntList covered(Region start, Label wildcard) {
    IntList facts = new IntArrayList();
    Set<Region> seen = Sets.newIdentityHashSet();
    Deque<Region> pending = new ArrayDeque<>(List.of(start));
    while (!pending.isEmpty()) {
      Region region = pending.pop();
      if (region.isShared()) {
        addCell(region, wildcard, facts);
      } else if (seen.add(region)) {
        region.cells().keySet().stream()
            .filter(wildcard::covers)
            .forEach(label -> addCell(region, label, facts));
        for (Region alias : region.aliases().isEmpty() ? List.of(region) : region.aliases()) {
          alias
              .cells()
              .forEach(
                  (label, cell) -> {
                    if (cell.target() != null && wildcard.descends(label)) {
                      pending.add(cell.target());
                    }
                  });
        }
      }
    }
    return facts;
  }

  /** The facts that a write to a place may bring about. */
  IntList targets(Place place) {
    return place instanceof Place.Part part
        ? targets(heap.region(part.base()), part.label())
        : IntList.of(factOf((Place.Root) place));
  }

  IntList targets(Region region, Label label) {
    if (region.isShared()) {
      return IntList.of(SharedCells.writeOf(shared.read(region, label)));
    }
    IntList facts = new IntArrayList(1);
    (region.aliases().isEmpty() ? List.of(region) : region.aliases())
        .forEach(alias -> addCell(alias, label, facts));
    return facts;
  }

  /** Names each cell's fact by a shortest access path to it. Those of variables come first. */
  Map<Integer, String> names() {
    Map<Integer, String> names = new LinkedHashMap<>();
    IdentityHashMap<Region, String> paths = new IdentityHashMap<>();
    Deque<Region> pending = new ArrayDeque<>();
    BiConsumer<@Nullable Region, String> reach =
        (region, path) -> {
          if (region != null && !region.isShared() && paths.putIfAbsent(region, path) == null) {
            pending.add(region);
          }
        };
    List<LocalVariable> variables = requireNonNull(heap.procedure()).code().variables();
    variables.forEach(variable -> names.put(factOf(variable), IrPrinter.variable(variable)));
    variables.stream()
        .sorted(Comparator.comparing(variable -> variable.name() == null))
        .forEach(
            variable ->
                reach.accept(heap.rootRegion(factOf(variable) - 1), IrPrinter.variable(variable)));
    reach.accept(heap.rootRegion(Place.Root.STATICS.index()), "static");
    names.put(RESULT, "result");
    names.put(THROWN, "exception");
    while (!pending.isEmpty()) {
      Region region = pending.poll();
      region
          .cells()
          .forEach(
              (label, cell) -> {
                String path = paths.get(region) + label;
                if (cell.fact != FlowFunctions.ZERO) {
                  names.put(cell.fact, label.equals(Label.STATE) ? "*" + path : path);
                }
                reach.accept(cell.target(), path);
              });
    }
    return names;
  }
}
