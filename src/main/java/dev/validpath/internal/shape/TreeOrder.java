package dev.validpath.internal.shape;

import static dev.validpath.internal.shape.HeapVocabulary.at;
import static dev.validpath.internal.shape.logic.Formula.UNKNOWN;
import static dev.validpath.internal.shape.logic.Formula.exists;
import static dev.validpath.internal.shape.logic.Formula.forAll;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Streams;
import dev.validpath.internal.shape.logic.Formula;
import dev.validpath.internal.shape.logic.Query;
import dev.validpath.internal.shape.logic.Relation;
import dev.validpath.internal.shape.logic.Structure;
import dev.validpath.internal.shape.logic.Var;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The order of a search tree: no key in a node's left subtree is larger than its own, and none in
 * its right one smaller.
 */
public final class TreeOrder {
  /** From a node to all that its left link reaches, and then the same for its right link. */
  final List<Relation> subtrees;

  /** Never false, as {@link HeapVocabulary#atMost} is not. */
  final Relation ordered;

  /** Markers for the subject of a {@link Change#LINK}, which say which of its two links is set. */
  private final List<Relation> turns;

  private final HeapVocabulary heap;

  TreeOrder(HeapVocabulary heap) {
    this.heap = heap;
    subtrees = List.of(heap.logic.binary("leftSubtree"), heap.logic.binary("rightSubtree"));
    ordered = heap.logic.unary("ordered");
    turns = List.of(heap.logic.unary("turnsLeft"), heap.logic.unary("turnsRight"));
  }

  /** Sets the markers for a link of these nodes, or with none clears them. */
  void markTurn(Structure structure, Relation link, int nodes) {
    Streams.forEachPair(
        heap.fields.treeLinks().stream(),
        turns.stream(),
        (field, turn) -> structure.mark(turn, heap.linkOf(field) == link ? nodes : 0));
  }

  /** Whether the link that is being set lies on this side of a node. */
  private Formula gains(Relation side, Var node) {
    return turns
        .get(subtrees.indexOf(side))
        .of(node)
        .or(at(heap.subject, subject -> side.of(node, subject)));
  }

  /**
   * On a way down, the ancestors at which it turned left have keys above the one that is sought,
   * and the others below, so they are kept apart. So is a new node, until its callers have seen
   * where it fits.
   */
  List<Query> naming() {
    return Stream.concat(
            heap.registers.stream()
                .flatMap(
                    pointer ->
                        subtrees.stream()
                            .map(side -> Query.unary(v -> at(pointer, w -> side.of(v, w))))),
            Stream.of(Query.unary(heap.changed::of)))
        .toList();
  }

  /** Says that keys are in order between a node and one that lies on either side of it. */
  private Formula fits(
      Var node,
      Var below,
      Function<Relation, Formula> liesIn,
      BiFunction<Var, Var, Formula> atMost) {
    return liesIn
        .apply(subtrees.get(0))
        .implies(atMost.apply(below, node))
        .and(liesIn.apply(subtrees.get(1)).implies(atMost.apply(node, below)));
  }

  void addTo(Predicates predicates) {
    for (int index = 0; index < subtrees.size(); index++) {
      Relation side = subtrees.get(index);
      Relation link = requireNonNull(heap.linkOf(heap.fields.treeLinks().get(index)));
      predicates.instrument(
          side,
          Query.binary((u, v) -> exists(w -> link.of(u, w).and(heap.path.of(w, v)))),
          (change, u, v) -> subtree(predicates, side, change, u, v));
      heap.logic.require(side, false, Query.binary((u, v) -> heap.path.of(u, v).not()));
      heap.logic.require(
          side, true, Query.binary((u, v) -> exists(w -> side.of(u, w).and(heap.path.of(w, v)))));
    }
    predicates.instrument(
        ordered,
        Query.unary(v -> forAll(w -> fits(v, w, side -> side.of(v, w), heap.atMost::of))),
        (change, u, v) -> ordered(predicates, change, v));
    heap.logic.require(
        heap.atMost,
        true,
        Query.binary(
            (u, v) ->
                ordered
                    .of(v)
                    .and(subtrees.get(0).of(v, u))
                    .or(ordered.of(u).and(subtrees.get(1).of(u, v)))));
  }

  private @Nullable Formula subtree(
      Predicates predicates, Relation side, Change change, Var u, Var v) {
    Formula now = side.of(u, v);
    Formula holdsSubject = at(heap.subject, subject -> side.of(u, subject));
    return switch (change) {
      case LINK -> now.or(predicates.isBelowObject(v).and(gains(side, u)));
      case UNLINK ->
          now.and(
              predicates
                  .isBelowObject(v)
                  .and(holdsSubject.or(heap.subject.of(u)))
                  .implies(UNKNOWN));
      case RETURN ->
          now.or(
              exists(
                  w ->
                      heap.enters
                          .of(u, w)
                          .and(heap.path.of(w, v))
                          .and(
                              predicates.before(
                                  w,
                                  was ->
                                      side.of(u, was).and(heap.shared.of(was).implies(UNKNOWN))))));
      case ALLOCATE, LINK_BACK, REKEY, DROP -> null;
    };
  }

  private @Nullable Formula ordered(Predicates predicates, Change change, Var v) {
    Formula now = ordered.of(v);
    return switch (change) {
      case ALLOCATE -> now.or(heap.subject.of(v));
      case LINK ->
          now.and(
              forAll(
                  w ->
                      predicates
                          .isBelowObject(w)
                          .implies(fits(v, w, side -> gains(side, v), heap.atMost::of))));
      case REKEY -> now.and(at(heap.subject, subject -> heap.path.of(v, subject)).implies(UNKNOWN));
      case RETURN ->
          now.and(
              heap.unseen(v)
                  .implies(
                      forAll(
                          w ->
                              heap.returned
                                  .of(w)
                                  .implies(
                                      fits(
                                          v,
                                          w,
                                          side ->
                                              requireNonNull(
                                                  subtree(predicates, side, change, v, w)),
                                          (low, high) ->
                                              predicates
                                                  .atMostAfterReturn(low, high)
                                                  .or(
                                                      exists(
                                                          key ->
                                                              heap.number
                                                                  .of(key)
                                                                  .and(
                                                                      predicates.atMostAfterReturn(
                                                                          low, key))
                                                                  .and(
                                                                      predicates.atMostAfterReturn(
                                                                          key, high)))))))));
      case UNLINK, LINK_BACK, DROP -> null;
    };
  }
}
