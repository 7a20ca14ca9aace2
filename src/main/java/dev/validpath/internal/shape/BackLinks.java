package dev.validpath.internal.shape;

import static dev.validpath.internal.shape.HeapVocabulary.at;
import static dev.validpath.internal.shape.logic.Formula.UNKNOWN;
import static dev.validpath.internal.shape.logic.Formula.exists;
import static dev.validpath.internal.shape.logic.Formula.forAll;

import dev.validpath.internal.shape.logic.Formula;
import dev.validpath.internal.shape.logic.Query;
import dev.validpath.internal.shape.logic.Relation;
import dev.validpath.internal.shape.logic.Var;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Links that lead against the others: {@code prev} in a doubly linked list, or {@code parent} in a
 * tree. Two predicates tie them to the forward links, as in Sagiv, Reps and Wilhelm (TOPLAS 2002).
 */
public final class BackLinks {
  public final Relation back;

  /** Each of the node's successors links back to it. */
  final Relation forwardBack;

  /** The node's back link is null, or leads to a predecessor. */
  final Relation backForward;

  private final HeapVocabulary heap;

  BackLinks(HeapVocabulary heap) {
    this.heap = heap;
    back = heap.logic.binary("back");
    forwardBack = heap.logic.unary("forwardBack");
    backForward = heap.logic.unary("backForward");
  }

  /**
   * Halfway through an insertion or a removal, the neighbour that a link still leads to must be
   * found again.
   */
  List<Query> naming() {
    return Stream.concat(
            Stream.of(
                Query.unary(forwardBack::of),
                Query.unary(backForward::of),
                Query.unary(v -> exists(u -> backForward.of(u).not().and(back.of(u, v)))),
                Query.unary(v -> exists(u -> forwardBack.of(u).not().and(heap.edge(u, v))))),
            heap.registers.stream()
                .map(pointer -> Query.unary(v -> at(pointer, u -> back.of(u, v)))))
        .toList();
  }

  void addTo(Predicates predicates) {
    predicates.maintainLink(back);
    predicates.instrument(
        forwardBack,
        Query.unary(v -> forAll(w -> heap.edge(v, w).implies(back.of(w, v)))),
        (change, u, v) -> forwardBack(change, v));
    predicates.instrument(
        backForward,
        Query.unary(v -> forAll(w -> back.of(v, w).implies(heap.edge(w, v)))),
        (change, u, v) -> backForward(change, v));
    HeapLaws.leadsToOneNode(heap, back);
    heap.logic.require(back, true, Query.binary((u, v) -> forwardBack.of(v).and(heap.edge(v, u))));
    heap.logic.require(
        back, false, Query.binary((u, v) -> backForward.of(u).and(heap.edge(v, u).not())));
    heap.logic.require(
        heap.path, true, Query.binary((u, v) -> backForward.of(v).and(back.of(v, u))));
    for (Relation link : heap.links) {
      heap.logic.require(
          link, false, Query.binary((u, v) -> forwardBack.of(u).and(back.of(v, u).not())));
      heap.logic.require(
          link,
          true,
          Query.binary(
              (u, v) ->
                  heap.links.stream()
                      .filter(other -> other != link)
                      .map(other -> other.of(u, v).not())
                      .reduce(backForward.of(v).and(back.of(v, u)), Formula::and)));
    }
  }

  // A callee is given all that back links reach, so a return changes neither predicate for the
  // rest.
  private @Nullable Formula forwardBack(Change change, Var v) {
    Formula now = forwardBack.of(v);
    return switch (change) {
      case ALLOCATE -> now.or(heap.subject.of(v));
      case LINK -> now.and(heap.subject.of(v).implies(at(heap.object, next -> back.of(next, v))));
      case UNLINK -> now.or(heap.subject.of(v).and(UNKNOWN));
      case LINK_BACK ->
          at(heap.subject, next -> heap.edge(v, next))
              .choose(
                  heap.object
                      .of(v)
                      .and(
                          now.or(
                              forAll(
                                  w ->
                                      heap.edge(v, w)
                                          .implies(back.of(w, v).or(heap.subject.of(w)))))),
                  now);
      case REKEY, DROP, RETURN -> null;
    };
  }

  private @Nullable Formula backForward(Change change, Var v) {
    Formula now = backForward.of(v);
    Formula leadsToSubject = heap.object.of(v).and(at(heap.subject, before -> back.of(v, before)));
    return switch (change) {
      case ALLOCATE -> now.or(heap.subject.of(v));
      case LINK -> now.or(leadsToSubject);
      case UNLINK -> now.and(leadsToSubject.implies(UNKNOWN));
      case LINK_BACK ->
          heap.subject.of(v).choose(forAll(w -> heap.object.of(w).implies(heap.edge(w, v))), now);
      case REKEY, DROP, RETURN -> null;
    };
  }
}
