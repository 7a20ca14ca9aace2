package dev.validpath.internal.shape;

import static dev.validpath.internal.shape.HeapVocabulary.at;
import static dev.validpath.internal.shape.logic.Formula.TRUE;
import static dev.validpath.internal.shape.logic.Formula.UNKNOWN;
import static dev.validpath.internal.shape.logic.Formula.closure;
import static dev.validpath.internal.shape.logic.Formula.distinct;
import static dev.validpath.internal.shape.logic.Formula.equal;
import static dev.validpath.internal.shape.logic.Formula.exists;
import static dev.validpath.internal.shape.logic.Formula.forAll;

import dev.validpath.internal.shape.logic.Formula;
import dev.validpath.internal.shape.logic.Query;
import dev.validpath.internal.shape.logic.Relation;
import dev.validpath.internal.shape.logic.Var;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The instrumentation predicates, each with its definition and its update under every change, and
 * the updates of the core ones. An update is evaluated before the change. Where it gives unknown,
 * coercion falls back on the definition.
 */
final class Predicates {
  interface Update {
    /** Null if the change leaves the predicate alone. A unary predicate is about {@code v}. */
    @Nullable Formula after(Change change, Var u, Var v);
  }

  private final HeapVocabulary heap;
  private final Map<Change, Map<Relation, Query>> updates = new EnumMap<>(Change.class);

  Predicates(HeapVocabulary heap) {
    this.heap = heap;
    instrument(
        heap.path, Query.binary((u, v) -> closure(Query.binary(heap::edge), u, v)), this::path);
    instrument(
        heap.shared,
        Query.unary(v -> heap.incoming(2, v, any -> TRUE)),
        (change, u, v) -> shared(change, v));
    instrument(
        heap.crowded,
        Query.unary(v -> heap.incoming(3, v, any -> TRUE)),
        (change, u, v) -> crowded(change, v));
    instrument(
        heap.cyclic,
        Query.unary(v -> exists(w -> heap.edge(v, w).and(heap.path.of(w, v)))),
        (change, u, v) -> cyclic(change, v));
    instrument(
        heap.inOrder,
        Query.unary(v -> forAll(w -> heap.edge(v, w).implies(heap.atMost.of(v, w)))),
        (change, u, v) -> inOrder(change, v));

    maintain(heap.atMost, this::atMost);
    maintain(heap.changed, (change, u, v) -> changed(change, v));
    heap.links.forEach(this::maintainLink);
    if (heap.backLinks != null) {
      heap.backLinks.addTo(this);
    }
    if (heap.treeOrder != null) {
      heap.treeOrder.addTo(this);
    }
  }

  void maintainLink(Relation link) {
    maintain(
        link,
        (change, u, v) ->
            change == Change.RETURN
                ? link.of(u, v).or(heap.unseen(u).and(before(v, w -> link.of(u, w))))
                : null);
  }

  Map<Relation, Query> updates(Change change) {
    return updates.getOrDefault(change, Map.of());
  }

  void instrument(Relation relation, Query definition, Update update) {
    heap.logic.define(relation, definition);
    maintain(relation, update);
  }

  private void maintain(Relation relation, Update update) {
    for (Change change : Change.values()) {
      Var u = new Var();
      Var v = new Var();
      Formula formula = update.after(change, u, v);
      if (formula != null) {
        updates
            .computeIfAbsent(change, unused -> new LinkedHashMap<>())
            .put(relation, new Query(u, v, formula));
      }
    }
  }

  /** Says something of the old node that a returned one was. */
  Formula before(Var node, Function<Var, Formula> body) {
    return exists(was -> heap.became.of(was, node).and(body.apply(was)));
  }

  private Formula reachesSubject(Var node) {
    return at(heap.subject, subject -> heap.path.of(node, subject));
  }

  Formula isBelowObject(Var node) {
    return at(heap.object, object -> heap.path.of(object, node));
  }

  /** The value of {@link HeapVocabulary#enters}, which the updates for a return need. */
  Query entrances() {
    Relation path = heap.path;
    return Query.binary(
        (u, v) ->
            heap.unseen(u)
                .and(
                    before(
                        v,
                        was ->
                            path.of(u, was)
                                .and(
                                    exists(
                                            last ->
                                                heap.unseen(last)
                                                    .and(heap.edge(last, was))
                                                    .and(path.of(u, last)))
                                        .or(
                                            exists(
                                                    other ->
                                                        heap.old
                                                            .of(other)
                                                            .and(distinct(other, was))
                                                            .and(path.of(u, other))
                                                            .and(path.of(other, was)))
                                                .not())))));
  }

  private @Nullable Formula path(Change change, Var u, Var v) {
    Formula now = heap.path.of(u, v);
    return switch (change) {
      case ALLOCATE -> now.or(heap.subject.of(u).and(heap.subject.of(v)));
      case LINK -> now.or(reachesSubject(u).and(isBelowObject(v)));
      case UNLINK -> {
        Formula notNeeded =
            reachesSubject(u)
                .and(isBelowObject(v))
                .not()
                .or(equal(u, v))
                .or(heap.subject.of(v))
                .or(heap.object.of(u));
        Formula noOtherWayIn =
            forAll(w -> heap.shared.of(w).implies(isBelowObject(w).and(heap.path.of(w, v)).not()));
        Formula noOtherWayOut =
            forAll(w -> heap.path.of(u, w).and(reachesSubject(w)).implies(heap.branches(w).not()));
        Formula isOnlyWay =
            at(heap.subject, heap.cyclic::of).not().and(noOtherWayOut.or(noOtherWayIn));
        yield now.and(notNeeded.or(isOnlyWay.not().and(UNKNOWN)));
      }
      case RETURN -> now.or(exists(w -> heap.enters.of(u, w).and(heap.path.of(w, v))));
      case LINK_BACK, REKEY, DROP -> null;
    };
  }

  private Formula losesPredecessor(Var v) {
    return at(heap.old, w -> heap.edge(w, v));
  }

  private Formula oneFromUnseen(Var v) {
    return exists(w -> heap.enters.of(w, v));
  }

  private Formula twoFromUnseen(Var v) {
    return before(
        v,
        was ->
            heap.shared
                .of(was)
                .and(heap.incoming(2, was, heap::unseen))
                .and(
                    heap.crowded
                        .of(was)
                        .or(
                            at(
                                    heap.old,
                                    w ->
                                        heap.edge(w, was)
                                            .or(heap.path.of(w, was).and(distinct(w, was))))
                                .not())));
  }

  private @Nullable Formula shared(Change change, Var v) {
    Formula now = heap.shared.of(v);
    return switch (change) {
      case LINK -> now.or(heap.object.of(v).and(heap.hasPredecessor(v)));
      case UNLINK -> heap.object.of(v).choose(heap.crowded.of(v), now);
      case DROP -> now.and(losesPredecessor(v).implies(heap.crowded.of(v).and(UNKNOWN)));
      case RETURN -> now.or(twoFromUnseen(v)).or(oneFromUnseen(v).and(heap.hasPredecessor(v)));
      case ALLOCATE, LINK_BACK, REKEY -> null;
    };
  }

  /** Three or more fields lead to the node. Without this, losing one of two would prove nothing. */
  private @Nullable Formula crowded(Change change, Var v) {
    Formula now = heap.crowded.of(v);
    return switch (change) {
      case LINK -> now.or(heap.object.of(v).and(heap.shared.of(v)));
      case UNLINK -> now.and(heap.object.of(v).implies(UNKNOWN));
      case DROP -> now.and(losesPredecessor(v).implies(UNKNOWN));
      case RETURN ->
          now.or(oneFromUnseen(v).and(heap.shared.of(v)))
              .or(
                  twoFromUnseen(v)
                      .and(heap.hasPredecessor(v).or(before(v, heap.crowded::of).and(UNKNOWN))));
      case ALLOCATE, LINK_BACK, REKEY -> null;
    };
  }

  private @Nullable Formula cyclic(Change change, Var v) {
    Formula now = heap.cyclic.of(v);
    Formula throughTheField = reachesSubject(v).and(isBelowObject(v));
    return switch (change) {
      case LINK -> now.or(throughTheField);
      case UNLINK ->
          now.and(
              throughTheField.implies(
                  exists(w -> heap.path.of(v, w).and(heap.branches(w))).and(UNKNOWN)));
      case ALLOCATE, LINK_BACK, REKEY, DROP, RETURN -> null;
    };
  }

  private @Nullable Formula inOrder(Change change, Var v) {
    Formula now = heap.inOrder.of(v);
    return switch (change) {
      case ALLOCATE -> now.or(heap.subject.of(v));
      case LINK ->
          now.and(heap.subject.of(v).implies(at(heap.object, next -> heap.atMost.of(v, next))));
      case UNLINK -> now.or(heap.subject.of(v).and(UNKNOWN));
      case REKEY ->
          heap.subject.of(v).or(at(heap.subject, next -> heap.edge(v, next))).choose(UNKNOWN, now);
      case RETURN ->
          heap.unseen(v)
              .and(
                  at(
                      heap.returned,
                      w -> heap.changed.of(w).and(before(w, was -> heap.edge(v, was)))))
              .choose(UNKNOWN, now);
      case LINK_BACK, DROP -> null;
    };
  }

  private @Nullable Formula atMost(Change change, Var u, Var v) {
    Relation atMost = heap.atMost;
    Formula isAboutSubject = heap.subject.of(u).or(heap.subject.of(v));
    return switch (change) {
      case ALLOCATE -> isAboutSubject.choose(equal(u, v).or(UNKNOWN), atMost.of(u, v));
      case REKEY ->
          isAboutSubject.choose(
              equal(u, v)
                  .or(heap.subject.of(u).and(at(heap.object, w -> atMost.of(w, v))))
                  .or(heap.subject.of(v).and(at(heap.object, w -> atMost.of(u, w))))
                  .or(UNKNOWN),
              atMost.of(u, v));
      case RETURN -> atMostAfterReturn(u, v);
      case LINK, UNLINK, LINK_BACK, DROP -> null;
    };
  }

  Formula atMostAfterReturn(Var u, Var v) {
    Relation atMost = heap.atMost;
    return atMost
        .of(u, v)
        .or(heap.unseen(u).and(heldBefore(v, was -> atMost.of(u, was))))
        .or(heap.unseen(v).and(heldBefore(u, was -> atMost.of(was, v))))
        .or(UNKNOWN);
  }

  /** A returned object with its old key is one of the old objects, even if we cannot say which. */
  private Formula heldBefore(Var node, Function<Var, Formula> fact) {
    return heap.returned
        .of(node)
        .and(heap.changed.of(node).not())
        .and(
            before(node, fact)
                .or(
                    heap.number
                        .of(node)
                        .not()
                        .and(
                            forAll(
                                was ->
                                    heap.old
                                        .of(was)
                                        .and(heap.number.of(was).not())
                                        .implies(fact.apply(was))))));
  }

  private @Nullable Formula changed(Change change, Var v) {
    Formula now = heap.changed.of(v);
    return switch (change) {
      case ALLOCATE, REKEY -> now.or(heap.subject.of(v).and(UNKNOWN));
      case RETURN ->
          now.or(
              heap.returned
                  .of(v)
                  .and(
                      before(v, any -> TRUE)
                          .choose(before(v, heap.changed::of), at(heap.old, heap.changed::of))));
      case LINK, UNLINK, LINK_BACK, DROP -> null;
    };
  }
}
