package dev.validpath.internal.analysis.shape;

import dev.validpath.internal.jvm.Comparison;
import dev.validpath.internal.logic.Canonical;
import dev.validpath.internal.logic.FocusCoerce;
import dev.validpath.internal.logic.Formula;
import dev.validpath.internal.logic.Query;
import dev.validpath.internal.logic.Relation;
import dev.validpath.internal.logic.Structure;
import dev.validpath.internal.logic.Truth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Operations on abstract heaps. A node is a number, and {@link #NULL} is none. No operation changes
 * the heap that it is given, and all but {@link #without} keep the numbers of its nodes.
 */
final class Heaps {
  static final int NULL = -1;

  final HeapVocabulary words;
  private final Predicates predicates;
  private final Map<Relation, Query> entrances;
  private final List<Query> naming = new ArrayList<>();

  Heaps(HeapVocabulary words, ShapeOptions.Naming style) {
    this.words = words;
    predicates = new Predicates(words);
    entrances = Map.of(words.enters, predicates.entrances());
    HeapLaws.addTo(words);
    words.pointers.forEach(pointer -> naming.add(Query.unary(pointer::of)));
    naming.add(Query.unary(words.shared::of));
    if (style == ShapeOptions.Naming.REACHABILITY) {
      naming.add(Query.unary(words.cyclic::of));
      // Code that tests x.next.key and then reads x.next again must find the node that it tested.
      words.registers.forEach(
          pointer ->
              words.links.forEach(
                  link ->
                      naming.add(
                          Query.unary(v -> HeapVocabulary.at(pointer, u -> link.of(u, v))))));
      words.pointers.forEach(
          pointer ->
              naming.add(
                  Query.unary(
                      v ->
                          Formula.exists(pointer::of)
                              .and(HeapVocabulary.at(pointer, u -> words.path.of(u, v))))));
    }
  }

  static int bit(int node) {
    return node == NULL ? 0 : 1 << node;
  }

  static int first(int nodes) {
    return nodes == 0 ? NULL : Integer.numberOfTrailingZeros(nodes);
  }

  static int nodeOf(Structure heap, Relation pointer) {
    return first(heap.where(true, pointer, 0));
  }

  Canonical blur(Structure heap) {
    return Canonical.of(heap, naming);
  }

  private Structure changed(Structure heap, Change change, int subject, int object) {
    Structure marked = heap.copy();
    marked.mark(words.subject, bit(subject));
    marked.mark(words.object, bit(object));
    Structure next = marked.updated(predicates.updates(change));
    next.mark(words.subject, 0);
    next.mark(words.object, 0);
    return next;
  }

  private static List<Structure> coerced(Structure heap) {
    return FocusCoerce.coerce(heap) ? List.of(heap) : List.of();
  }

  /** Adds an object or a number, whose node is the given heap's size. */
  Structure allocate(Structure heap, boolean isNumber) {
    Structure next =
        changed(heap.beside(new Structure(words.logic, 1)), Change.ALLOCATE, heap.size(), NULL);
    next.set(words.number, 0, bit(heap.size()), Truth.of(isNumber));
    return next;
  }

  /** Adds a number that equals a node's key. */
  Structure readKey(Structure heap, int node) {
    return changed(allocate(heap, true), Change.REKEY, heap.size(), node);
  }

  List<Structure> writeKey(Structure heap, int node, int number) {
    return coerced(changed(heap, Change.REKEY, node, number));
  }

  /** The cases in which {@link #follow} has one answer. */
  List<Structure> focusField(Structure heap, int node, int slot) {
    List<Structure> cases = new ArrayList<>();
    for (Structure each : FocusCoerce.focus(heap, words.links.get(slot), node)) {
      int next = follow(each, node, slot);
      Structure single = each.copy();
      if (next != NULL) {
        single.setSummary(next, false);
      }
      cases.add(single);
    }
    return cases;
  }

  int follow(Structure heap, int node, int slot) {
    return first(heap.where(true, words.links.get(slot), node));
  }

  List<Structure> writeField(Structure heap, int node, int slot, int value) {
    Relation link = words.links.get(slot);
    List<Structure> cases = new ArrayList<>();
    for (Structure each : focusField(heap, node, slot)) {
      int before = follow(each, node, slot);
      if (before == value) {
        cases.add(each);
        continue;
      }
      Structure next = each;
      if (before != NULL) {
        next = changed(next, Change.UNLINK, node, before);
        next.set(link, node, bit(before), Truth.FALSE);
        if (!FocusCoerce.coerce(next)) {
          continue;
        }
      }
      if (value == NULL) {
        cases.add(next);
      } else {
        next = changed(next, Change.LINK, node, value);
        next.set(link, node, bit(value), Truth.TRUE);
        cases.addAll(coerced(next));
      }
    }
    return cases;
  }

  /** The heap in which a comparison of two numbers came out true, unless it cannot. */
  List<Structure> assume(Structure heap, int left, Comparison comparison, int right) {
    boolean rising = heap.get(words.atMost, left, right) == Truth.TRUE;
    boolean falling = heap.get(words.atMost, right, left) == Truth.TRUE;
    if (!(comparison.holds(0, 0)
        || (!falling && comparison.holds(0, 1))
        || (!rising && comparison.holds(1, 0)))) {
      return List.of();
    }
    Structure next = heap.copy();
    if (!comparison.holds(1, 0)) {
      next.set(words.atMost, left, bit(right), Truth.TRUE);
    }
    if (!comparison.holds(0, 1)) {
      next.set(words.atMost, right, bit(left), Truth.TRUE);
    }
    return FocusCoerce.coerce(next, words.atMost) ? List.of(next) : List.of();
  }

  int pointedTo(Structure heap, List<Relation> pointers) {
    int nodes = 0;
    for (Relation pointer : pointers) {
      nodes |= heap.where(true, pointer, 0);
    }
    return nodes;
  }

  /** The cases in which {@link #reached} is exact for these single nodes. */
  List<Structure> focusReach(Structure heap, int roots) {
    List<Structure> cases = List.of(heap);
    for (int rest = roots; rest != 0; rest &= rest - 1) {
      List<Structure> finer = new ArrayList<>();
      for (Structure each : cases) {
        finer.addAll(FocusCoerce.focus(each, words.path, first(rest)));
      }
      cases = finer;
    }
    return cases;
  }

  /** The nodes that may be reached from these. */
  int reached(Structure heap, int roots) {
    int nodes = 0;
    for (int rest = roots; rest != 0; rest &= rest - 1) {
      nodes |= heap.all() & ~heap.where(false, words.path, first(rest));
    }
    return nodes;
  }

  /** Removes nodes that no other leads to. */
  List<Structure> without(Structure heap, int dropped) {
    if (dropped == 0) {
      return List.of(heap);
    }
    int kept = heap.all() & ~dropped;
    if ((reached(heap, dropped) & kept & ~heap.where(false, words.shared, 0)) == 0) {
      return List.of(heap.keeping(kept, 0));
    }
    Structure marked = heap.copy();
    marked.mark(words.old, dropped);
    return coerced(marked.updated(predicates.updates(Change.DROP)).keeping(kept, 0));
  }

  /** Takes a caller's heap beside a callee's, with its markers set, and removes the old nodes. */
  List<Structure> graft(Structure both) {
    Structure next =
        both.updated(entrances)
            .updated(predicates.updates(Change.RETURN))
            .keeping(both.where(false, words.old, 0), 0);
    next.mark(words.returned, 0);
    for (int node = 0; node < next.size(); node++) {
      next.set(words.enters, node, next.all(), Truth.FALSE);
    }
    return coerced(next);
  }
}
