package dev.validpath.internal.shape;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.shape.logic.Canonical;
import dev.validpath.internal.shape.logic.FocusCoerce;
import dev.validpath.internal.shape.logic.Formula;
import dev.validpath.internal.shape.logic.Query;
import dev.validpath.internal.shape.logic.Relation;
import dev.validpath.internal.shape.logic.Structure;
import dev.validpath.internal.shape.logic.Truth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * Operations on abstract heaps. A node is a number, and {@link #NULL} is none. No operation changes
 * the heap that it is given, and all but {@link #without} keep the numbers of its nodes.
 */
public final class Heaps {
  public static final int NULL = -1;

  public final HeapVocabulary words;
  private final Predicates predicates;
  private final Map<Relation, Query> entrances;
  private final List<Query> naming = new ArrayList<>();
  private final List<Relation> sideLinks;

  /** False only for showing what focus and update give before coercion. */
  private final boolean coerces;

  /** What tells the nodes of an abstract heap apart. */
  public enum Naming {
    /** The variables that point to a node or reach it, sharing and cyclicity. */
    REACHABILITY,

    /** The classic shape graph: the variables that point to a node, and sharing. */
    CLASSIC
  }

  private Heaps(Heaps original) {
    words = original.words;
    predicates = original.predicates;
    entrances = original.entrances;
    sideLinks = original.sideLinks;
    coerces = false;
  }

  /** The same operations on fields, with coercion left to the caller. */
  public Heaps withoutCoercion() {
    return new Heaps(this);
  }

  public Heaps(HeapVocabulary words, Naming style) {
    this.words = words;
    predicates = new Predicates(words);
    entrances = Map.of(words.enters, predicates.entrances());
    sideLinks = words.sideLinks();
    coerces = true;
    HeapLaws.addTo(words);
    words.pointers.forEach(pointer -> naming.add(Query.unary(pointer::of)));
    naming.add(Query.unary(words.shared::of));
    Stream.concat(words.classes.values().stream(), words.filled.values().stream())
        .forEach(each -> naming.add(Query.unary(each::of)));
    naming.addAll(words.backLinks == null ? List.of() : words.backLinks.naming());
    naming.addAll(words.treeOrder == null ? List.of() : words.treeOrder.naming());
    naming.addAll(words.counts == null ? List.of() : words.counts.naming());
    naming.addAll(words.workLists == null ? List.of() : words.workLists.naming());
    if (style == Naming.REACHABILITY) {
      naming.add(Query.unary(words.cyclic::of));
      // Code that tests x.next.key and then reads x.next again must find the node that it tested.
      words.registers.forEach(
          pointer ->
              words.links.forEach(
                  link ->
                      naming.add(
                          Query.unary(v -> HeapVocabulary.at(pointer, u -> link.of(u, v))))));
      // So must the next call on a list or an iterator, in whichever frame it is made.
      words.links.forEach(
          link ->
              naming.add(
                  Query.unary(
                      v ->
                          Formula.exists(
                              u ->
                                  words
                                      .hasClass(u, type -> !words.fields.isRecursive(type))
                                      .and(link.of(u, v))))));
      words.pointers.forEach(
          pointer ->
              naming.add(
                  Query.unary(
                      v ->
                          Formula.exists(pointer::of)
                              .and(HeapVocabulary.at(pointer, u -> words.path.of(u, v))))));
    }
  }

  public static int bit(int node) {
    return node == NULL ? 0 : 1 << node;
  }

  public static int first(int nodes) {
    return nodes == 0 ? NULL : Integer.numberOfTrailingZeros(nodes);
  }

  /** A copy in which a unary relation has a value at one node. */
  public static Structure with(Structure heap, Relation flag, int node, Truth value) {
    Structure next = heap.copy();
    next.set(flag, 0, bit(node), value);
    return next;
  }

  public static int nodeOf(Structure heap, Relation pointer) {
    return first(heap.where(true, pointer, 0));
  }

  public Canonical blur(Structure heap) {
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

  private List<Structure> coerced(Structure heap) {
    return !coerces || FocusCoerce.coerce(heap) ? List.of(heap) : List.of();
  }

  /** Adds a node, which is the given heap's size. Its kind is a class, a number or a work list. */
  public Structure allocate(Structure heap, Relation kind) {
    Structure next =
        changed(heap.beside(new Structure(words.logic, 1)), Change.ALLOCATE, heap.size(), NULL);
    next.set(kind, 0, bit(heap.size()), Truth.TRUE);
    return next;
  }

  public Structure allocate(Structure heap, JavaClass type) {
    Structure next = allocate(heap, requireNonNull(words.classes.get(type)));
    return words.counts != null
            && words.fields.counters.stream().anyMatch(counter -> type.isSubtypeOf(counter.owner()))
        ? words.counts.assigned(next, heap.size(), 0, OptionalLong.of(0))
        : next;
  }

  /** Adds a number that equals a node's key. */
  public Structure readKey(Structure heap, int node) {
    return changed(allocate(heap, words.number), Change.REKEY, heap.size(), node);
  }

  public List<Structure> writeKey(Structure heap, int node, int number) {
    return coerced(changed(heap, Change.REKEY, node, number));
  }

  /** The cases in which {@link #follow} has one answer. */
  public List<Structure> focusField(Structure heap, int node, Relation link) {
    return FocusCoerce.focus(heap, link, node, coerces).stream()
        .filter(each -> Integer.bitCount(each.where(true, link, node)) < 2)
        .toList();
  }

  public static int follow(Structure heap, int node, Relation link) {
    return first(heap.where(true, link, node));
  }

  public List<Structure> writeField(Structure heap, int node, Relation link, int value) {
    List<Structure> cases = new ArrayList<>();
    for (Structure each : focusField(heap, node, link)) {
      int before = follow(each, node, link);
      if (before == value) {
        cases.add(each);
        continue;
      }
      if (!words.links.contains(link)) {
        Structure next = changed(each, Change.LINK_BACK, node, value);
        next.set(link, node, bit(before), Truth.FALSE);
        next.set(link, node, bit(value), Truth.TRUE);
        cases.addAll(coerced(next));
        continue;
      }
      Structure next = each;
      if (before != NULL) {
        next = changed(next, Change.UNLINK, node, before);
        next.set(link, node, bit(before), Truth.FALSE);
        if (coerced(next).isEmpty()) {
          continue;
        }
      }
      if (value == NULL) {
        cases.add(next);
      } else {
        next = linked(next, node, link, value);
        next.set(link, node, bit(value), Truth.TRUE);
        cases.addAll(coerced(next));
      }
    }
    return cases;
  }

  private Structure linked(Structure heap, int node, Relation link, int value) {
    TreeOrder order = words.treeOrder;
    if (order == null) {
      return changed(heap, Change.LINK, node, value);
    }
    Structure marked = heap.copy();
    order.markTurn(marked, link, bit(node));
    Structure next = changed(marked, Change.LINK, node, value);
    order.markTurn(next, link, 0);
    return next;
  }

  /** The heap in which a comparison of two numbers came out true, unless it cannot. */
  public List<Structure> assume(Structure heap, int left, Comparison comparison, int right) {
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

  public int pointedTo(Structure heap, List<Relation> pointers) {
    int nodes = 0;
    for (Relation pointer : pointers) {
      nodes |= heap.where(true, pointer, 0);
    }
    return nodes;
  }

  /** The cases in which {@link #reached} is exact for these single nodes. */
  public List<Structure> focusReach(Structure heap, int roots) {
    List<Structure> cases = List.of(heap);
    for (int rest = roots; rest != 0; rest &= rest - 1) {
      List<Structure> finer = new ArrayList<>();
      for (Structure each : cases) {
        finer.addAll(FocusCoerce.focus(each, words.path, first(rest), true));
      }
      cases = finer;
    }
    return cases;
  }

  /** The nodes that may be reached from these. */
  public int reached(Structure heap, int roots) {
    int nodes = roots | successors(heap, words.path, roots);
    // Past a side link paths may be uncertain, so the set is closed under all that may lead on.
    for (int known = 0; known != nodes && !sideLinks.isEmpty(); ) {
      known = nodes;
      nodes |= successors(heap, words.path, known);
      for (Relation link : sideLinks) {
        nodes |= successors(heap, link, known);
      }
    }
    return nodes;
  }

  /** The nodes to which a binary relation may lead from these. */
  static int successors(Structure heap, Relation relation, int from) {
    int nodes = 0;
    for (int rest = from; rest != 0; rest &= rest - 1) {
      nodes |= heap.all() & ~heap.where(false, relation, first(rest));
    }
    return nodes;
  }

  /** Removes nodes that no other leads to. */
  public List<Structure> without(Structure whole, int dropped) {
    if (dropped == 0) {
      return List.of(whole);
    }
    int kept = whole.all() & ~dropped;
    Structure heap = words.counts == null ? whole : words.counts.parted(whole, kept, dropped);
    if ((reached(heap, dropped) & kept & ~heap.where(false, words.shared, 0)) == 0) {
      return List.of(heap.keeping(kept, 0));
    }
    Structure marked = heap.copy();
    marked.mark(words.old, dropped);
    return coerced(marked.updated(predicates.updates(Change.DROP)).keeping(kept, 0));
  }

  /** Takes a caller's heap beside a callee's, with its markers set, and removes the old nodes. */
  public List<Structure> graft(Structure both) {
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
