package dev.validpath.internal.shape;

import static dev.validpath.internal.shape.logic.Formula.distinct;
import static dev.validpath.internal.shape.logic.Formula.equal;
import static dev.validpath.internal.shape.logic.Formula.exists;
import static dev.validpath.internal.shape.logic.Formula.forAll;

import dev.validpath.internal.shape.logic.Formula;
import dev.validpath.internal.shape.logic.Query;
import dev.validpath.internal.shape.logic.Relation;

/** What holds in every heap, beyond the definitions, in the form that coercion can use. */
final class HeapLaws {
  private HeapLaws() {}

  static void addTo(HeapVocabulary heap) {
    heap.links.forEach(link -> ofLink(heap, link));
    ofPaths(heap);
    ofKeys(heap);
  }

  static void leadsToOneNode(HeapVocabulary heap, Relation link) {
    heap.logic.requireEqual(Query.binary((u, v) -> exists(w -> link.of(w, u).and(link.of(w, v)))));
    heap.logic.require(
        link, false, Query.binary((u, v) -> exists(w -> link.of(u, w).and(distinct(w, v)))));
  }

  private static void ofLink(HeapVocabulary heap, Relation link) {
    Relation path = heap.path;
    leadsToOneNode(heap, link);
    heap.logic.require(
        link,
        false,
        Query.binary(
            (u, v) ->
                path.of(u, v)
                    .not()
                    .or(path.of(v, u).and(heap.cyclic.of(u).and(heap.cyclic.of(v)).not()))));
    // No second field leads to an unshared node.
    heap.logic.require(
        link,
        false,
        Query.binary(
            (u, v) ->
                heap.shared
                    .of(v)
                    .not()
                    .and(
                        heap.links.stream()
                            .filter(other -> other != link)
                            .map(other -> other.of(u, v))
                            .reduce(
                                exists(
                                    w ->
                                        heap.edge(w, v)
                                            .and(distinct(w, u))
                                            .or(
                                                path.of(w, u)
                                                    .not()
                                                    .and(path.of(w, v))
                                                    .and(distinct(w, v)))),
                                Formula::or))));
  }

  private static void ofPaths(HeapVocabulary heap) {
    Relation path = heap.path;
    heap.logic.require(
        path, true, Query.binary((u, v) -> exists(w -> path.of(u, w).and(path.of(w, v)))));
    heap.logic.require(
        path,
        false,
        Query.binary(
            (u, v) ->
                exists(
                    w ->
                        path.of(w, u)
                            .and(path.of(w, v).not())
                            .or(path.of(u, w).not().and(path.of(v, w))))));
    heap.logic.require(
        path,
        false,
        Query.binary(
            (u, v) ->
                distinct(u, v)
                    .and(path.of(v, u))
                    .and(heap.cyclic.of(u).and(heap.cyclic.of(v)).not())));
    // A path has a first step and a last step.
    heap.logic.require(
        path,
        false,
        Query.binary(
            (u, v) -> distinct(u, v).and(exists(w -> heap.edge(u, w).and(path.of(w, v))).not())));
    heap.logic.require(
        path,
        true,
        Query.binary(
            (u, v) ->
                exists(
                    w ->
                        heap.edge(w, u)
                            .and(path.of(w, v))
                            .and(distinct(w, v))
                            .and(
                                forAll(
                                    other ->
                                        heap.edge(w, other)
                                            .and(distinct(other, u))
                                            .implies(path.of(other, v).not()))))));
    heap.logic.require(
        path,
        true,
        Query.binary(
            (u, v) ->
                exists(
                    w ->
                        path.of(u, w)
                            .and(distinct(u, w))
                            .and(heap.edge(v, w))
                            .and(
                                forAll(
                                    other ->
                                        heap.edge(other, w)
                                            .and(distinct(other, v))
                                            .implies(path.of(u, other).not()))))));
  }

  private static void ofKeys(HeapVocabulary heap) {
    Relation atMost = heap.atMost;
    heap.logic.require(
        atMost,
        true,
        Query.binary((u, v) -> equal(u, v).or(heap.inOrder.of(u).and(heap.edge(u, v)))));
    heap.logic.require(
        atMost, true, Query.binary((u, v) -> exists(w -> atMost.of(u, w).and(atMost.of(w, v)))));
    heap.logic.require(
        atMost,
        true,
        Query.binary(
            (u, v) ->
                heap.inOrder
                    .of(u)
                    .and(heap.path.of(u, v))
                    .and(
                        forAll(
                            w ->
                                heap.inOrder
                                    .of(w)
                                    .or(
                                        heap.path
                                            .of(u, w)
                                            .and(heap.path.of(w, v))
                                            .and(distinct(w, v))
                                            .not())))));
  }
}
