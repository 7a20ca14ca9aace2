package dev.validpath.internal.shape;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.shape.logic.FocusCoerce;
import dev.validpath.internal.shape.logic.Relation;
import dev.validpath.internal.shape.logic.Structure;
import dev.validpath.internal.shape.logic.Truth;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Adds to a heap any structure of the kind that the user says a method is given. */
public record AssumedHeaps(Heaps heaps, Kind kind) {
  private static final Pattern LAST = Pattern.compile("(?i)[_m]?(tail|last|rear|back|end).*");

  /** What an argument is assumed to be. */
  public enum Kind {
    LIST,
    SORTED_LIST,
    TREE,
    SEARCH_TREE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /**
   * A heap with a structure in it, by its first and last node. The last is single only if asked
   * for.
   */
  public record Built(Structure heap, int first, int last) {}

  /** Every structure that a reference of a tracked type may lead to. Only a node may be null. */
  public List<Built> any(Structure heap, JavaClass type) {
    HeapVocabulary words = heaps.words;
    if (!words.classes.containsKey(type)
        || words.classes.keySet().stream()
            .anyMatch(other -> other != type && other.isSubtypeOf(type))) {
      throw new CannotModel(
          "--assume cannot say which subclass of " + type.simpleName() + " an object has");
    }
    return words.fields.isRecursive(type) ? nodes(heap, type, false) : header(heap, type);
  }

  private List<Built> nodes(Structure heap, JavaClass type, boolean withLast) {
    List<Built> cases = new ArrayList<>(List.of(new Built(heap, Heaps.NULL, Heaps.NULL)));
    for (int count = 1; count <= (withLast ? 3 : 2); count++) {
      Structure next = chain(heap, type, count, count > (withLast ? 2 : 1));
      if (FocusCoerce.coerce(next)) {
        cases.add(new Built(next, heap.size(), next.size() - 1));
      }
    }
    return cases;
  }

  /** So many new nodes, each of which reaches those after it. The second may be a summary. */
  private Structure chain(Structure heap, JavaClass type, int count, boolean hasSummary) {
    HeapVocabulary words = heaps.words;
    List<Field> links = words.fields.linksOf(type);
    links.stream()
        .filter(link -> !words.fields.leadsToItsLike(link))
        .findFirst()
        .ifPresent(
            link -> {
              throw new CannotModel(
                  "--assume cannot say what field '" + link.name() + "' of a node leads to");
            });
    Structure next = heap;
    for (int i = 0; i < count; i++) {
      next = object(next, type);
    }
    int own = next.all() & ~heap.all();
    for (int node = heap.size(); node < next.size(); node++) {
      int self = hasSummary && node == heap.size() + 1 ? Heaps.bit(node) : 0;
      int later = own & -Heaps.bit(node + 1);
      next.setSummary(node, self != 0);
      next.set(words.path, node, later, Truth.TRUE);
      next.set(words.path, node, self, Truth.UNKNOWN);
      next.set(words.atMost, node, self, Truth.UNKNOWN);
      for (Field link :
          kind == Kind.TREE || kind == Kind.SEARCH_TREE ? links : links.subList(0, 1)) {
        next.set(
            requireNonNull(words.linkOf(link)),
            node,
            self | Integer.lowestOneBit(later),
            Truth.UNKNOWN);
      }
      for (Relation side :
          words.treeOrder == null ? List.<Relation>of() : words.treeOrder.subtrees) {
        next.set(side, node, self | later, Truth.UNKNOWN);
      }
      if (words.backLinks != null
          && words.fields.backLinks.stream().anyMatch(link -> type.isSubtypeOf(link.owner()))) {
        next.set(words.backLinks.back, node, self | (own & Heaps.bit(node) >> 1), Truth.UNKNOWN);
      } else if (words.backLinks != null) {
        next.set(words.backLinks.forwardBack, 0, Heaps.bit(node), Truth.UNKNOWN);
      }
    }
    next.set(words.inOrder, 0, own, kind == Kind.SORTED_LIST ? Truth.TRUE : Truth.UNKNOWN);
    if (words.treeOrder != null) {
      next.set(
          words.treeOrder.ordered, 0, own, kind == Kind.SEARCH_TREE ? Truth.TRUE : Truth.UNKNOWN);
    }
    return next;
  }

  /** A new object whose payloads may be anything. */
  private Structure object(Structure heap, JavaClass type) {
    Structure next = heaps.allocate(heap, type);
    heaps.words.filled.forEach(
        (field, filled) ->
            next.set(
                filled,
                0,
                type.isSubtypeOf(field.owner()) ? Heaps.bit(heap.size()) : 0,
                Truth.UNKNOWN));
    return next;
  }

  /**
   * An object whose links lead to structures of their own, except that a {@code tail} ends the
   * first list.
   */
  private List<Built> header(Structure heap, JavaClass type) {
    HeapVocabulary words = heaps.words;
    int header = heap.size();
    List<Field> links = words.fields.linksOf(type);
    Field tail =
        links.stream().filter(link -> LAST.matcher(link.name()).matches()).findFirst().orElse(null);
    Field head =
        tail == null || kind == Kind.TREE || kind == Kind.SEARCH_TREE
            ? null
            : links.stream()
                .filter(link -> link != tail && link.descriptor().equals(tail.descriptor()))
                .findFirst()
                .orElse(null);
    List<Structure> cases = List.of(object(heap, type));
    for (Field link : links) {
      JavaClass target = words.fields.classes.typeOf(link.descriptor()).findFirst().orElseThrow();
      if (link == head && tail != null && words.fields.isRecursive(target)) {
        cases =
            cases.stream()
                .flatMap(each -> nodes(each, target, true).stream())
                .flatMap(
                    list ->
                        linking(list.heap(), header, link, list.first())
                            .flatMap(each -> linking(each, header, tail, list.last())))
                .toList();
      } else if (link != tail || head == null || !words.fields.isRecursive(target)) {
        cases =
            cases.stream()
                .flatMap(each -> any(each, target).stream())
                .flatMap(built -> linking(built.heap(), header, link, built.first()))
                .toList();
      }
    }
    Counts counts =
        words.fields.counters.stream().anyMatch(counter -> type.isSubtypeOf(counter.owner()))
            ? words.counts
            : null;
    return cases.stream()
        .map(
            each ->
                new Built(
                    counts == null
                        ? each
                        : counts.assigned(
                            each, header, each.all() & -Heaps.bit(header + 1), OptionalLong.of(0)),
                    header,
                    header))
        .toList();
  }

  private Stream<Structure> linking(Structure heap, int node, Field link, int value) {
    return heaps.writeField(heap, node, requireNonNull(heaps.words.linkOf(link)), value).stream();
  }
}
