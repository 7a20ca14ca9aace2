package dev.validpath.internal.shape;

import static dev.validpath.internal.shape.Heaps.with;

import dev.validpath.internal.shape.Memory.Value;
import dev.validpath.internal.shape.logic.FocusCoerce;
import dev.validpath.internal.shape.logic.Query;
import dev.validpath.internal.shape.logic.Relation;
import dev.validpath.internal.shape.logic.Structure;
import dev.validpath.internal.shape.logic.Truth;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A queue, stack or list of the JDK, as a node that may hold others. Its order is not kept, so
 * taking an element gives any that was put in.
 */
public final class WorkLists {
  /** An element, with the heap in which it is a single node. */
  public record Element(Structure heap, Value value) {}

  public final Relation workList;

  /** Never true: it only says what a work list cannot hold. */
  public final Relation holds;

  private final Relation nonEmpty;
  private final Relation holdsNull;
  private final Relation holdsForeign;

  /** Unknown code has it, so nothing is known of its elements, and none may be a node. */
  private final Relation exposed;

  WorkLists(HeapVocabulary words) {
    workList = words.logic.unary("work list");
    holds = words.logic.binary("holds");
    nonEmpty = words.logic.unary("nonEmpty");
    holdsNull = words.logic.unary("holdsNull");
    holdsForeign = words.logic.unary("holdsForeign");
    exposed = words.logic.unary("exposed");
  }

  List<Query> naming() {
    return Stream.of(workList, nonEmpty, exposed).map(each -> Query.unary(each::of)).toList();
  }

  public boolean isWorkList(Structure heap, int node) {
    return node != Heaps.NULL && heap.get(workList, 0, node) == Truth.TRUE;
  }

  public boolean isExposed(Structure heap, int list) {
    return heap.get(exposed, 0, list) != Truth.FALSE;
  }

  /** Null if it may hold a node, which would escape with it. */
  public @Nullable Structure exposing(Structure heap, int list) {
    return heap.where(false, holds, list) == heap.all()
        ? with(heap, exposed, list, Truth.TRUE)
        : null;
  }

  public Structure adding(Structure heap, int list, Value element) {
    Structure next = with(heap, nonEmpty, list, Truth.TRUE);
    next.set(holds, list, Heaps.bit(element.node()), Truth.UNKNOWN);
    return element.node() != Heaps.NULL
        ? next
        : with(next, element.isNothing() ? holdsNull : holdsForeign, list, Truth.UNKNOWN);
  }

  public Structure afterRemoval(Structure heap, int list) {
    return with(heap, nonEmpty, list, Truth.UNKNOWN);
  }

  public Structure cleared(Structure heap, int list) {
    Structure next = heap.copy();
    Stream.of(nonEmpty, holdsNull, holdsForeign)
        .forEach(flag -> next.set(flag, 0, Heaps.bit(list), Truth.FALSE));
    next.set(holds, list, next.all(), Truth.FALSE);
    return next;
  }

  /** The case in which it is empty, or is not; none if that cannot be. */
  public Stream<Structure> assuming(boolean empty, Structure heap, int list) {
    return heap.get(nonEmpty, 0, list) == Truth.of(empty)
        ? Stream.empty()
        : Stream.of(empty ? cleared(heap, list) : with(heap, nonEmpty, list, Truth.TRUE));
  }

  public List<Element> elements(Structure heap, int list) {
    List<Element> found = new ArrayList<>();
    if (heap.get(holdsNull, 0, list) != Truth.FALSE) {
      found.add(new Element(heap, Value.NOTHING));
    }
    if (heap.get(holdsForeign, 0, list) != Truth.FALSE) {
      found.add(new Element(heap, Value.FOREIGN));
    }
    for (int rest = heap.all() & ~heap.where(false, holds, list); rest != 0; rest &= rest - 1) {
      int node = Heaps.first(rest);
      addSingle(heap.copy(), node, found);
      if ((heap.summaries() & Heaps.bit(node)) != 0) {
        addSingle(heap.keeping(heap.all(), Heaps.bit(node)), heap.size(), found);
      }
    }
    return found;
  }

  private static void addSingle(Structure heap, int node, List<Element> found) {
    heap.setSummary(node, false);
    if (FocusCoerce.coerce(heap)) {
      found.add(new Element(heap, Value.of(node)));
    }
  }
}
