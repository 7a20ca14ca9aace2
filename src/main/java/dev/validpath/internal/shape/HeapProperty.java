package dev.validpath.internal.shape;

import static dev.validpath.internal.shape.logic.Formula.TRUE;
import static dev.validpath.internal.shape.logic.Formula.exists;
import static java.util.Objects.requireNonNull;

import dev.validpath.internal.shape.logic.Formula;
import dev.validpath.internal.shape.logic.Query;
import dev.validpath.internal.shape.logic.Var;
import java.util.Locale;

/** What can be proved of the objects that a reference reaches. All hold for null. */
public enum HeapProperty {
  ACYCLIC,

  /** No forward link from a node leads to a smaller key. */
  ASCENDING,

  /**
   * Each forward link between nodes has a back link against it, and each back link a forward one.
   */
  DOUBLY_LINKED,

  /** The forward links alone make no cycle. */
  FORWARD_ACYCLIC,

  /** A tree with no larger key to the left of any node, and no smaller one to the right. */
  SEARCH_TREE,

  /** No two links among them lead to one object. */
  UNSHARED;

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether the vocabulary has the predicates for it. */
  public boolean appliesTo(HeapVocabulary heap) {
    return switch (this) {
      case DOUBLY_LINKED, FORWARD_ACYCLIC -> heap.backLinks != null;
      case SEARCH_TREE -> heap.treeOrder != null;
      case ACYCLIC, ASCENDING, UNSHARED -> true;
    };
  }

  /** True at a node, seen from the root, that does not break the property. */
  public Query keptAt(HeapVocabulary heap) {
    return Query.binary(
        (root, node) ->
            heap.path
                .of(root, node)
                .implies(
                    holds(heap, root, node)
                        .and(
                            heap.workLists == null
                                ? TRUE
                                : exists(
                                        element ->
                                            requireNonNull(heap.workLists).holds.of(node, element))
                                    .not())));
  }

  private Formula holds(HeapVocabulary heap, Var root, Var node) {
    BackLinks backLinks = heap.backLinks;
    Formula noBackLink =
        backLinks == null ? TRUE : exists(other -> backLinks.back.of(node, other)).not();
    Formula isHeader =
        heap.hasClass(
            node,
            type ->
                !heap.fields.isRecursive(type)
                    && heap.fields.linksOf(type).stream()
                        .anyMatch(
                            link ->
                                heap.fields.keys.stream()
                                    .anyMatch(
                                        key ->
                                            heap.fields
                                                .classes
                                                .typeOf(link.descriptor())
                                                .anyMatch(each -> each.isSubtypeOf(key.owner())))));
    Formula acyclic = heap.cyclic.of(node).not();
    Formula unshared =
        heap.shared.of(node).and(heap.incoming(2, node, from -> heap.path.of(root, from))).not();
    return switch (this) {
      case ACYCLIC -> acyclic.and(noBackLink);
      case ASCENDING -> isHeader.or(heap.inOrder.of(node));
      case DOUBLY_LINKED ->
          requireNonNull(backLinks)
              .backForward
              .of(node)
              .and(
                  heap.hasClass(node, heap.fields::isRecursive)
                      .implies(backLinks.forwardBack.of(node)));
      case FORWARD_ACYCLIC -> acyclic;
      case SEARCH_TREE ->
          acyclic.and(unshared).and(isHeader.or(requireNonNull(heap.treeOrder).ordered.of(node)));
      case UNSHARED -> unshared.and(noBackLink);
    };
  }
}
