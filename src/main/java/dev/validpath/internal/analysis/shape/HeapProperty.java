package dev.validpath.internal.analysis.shape;

import dev.validpath.internal.logic.Query;
import java.util.Locale;

/** What can be proved of the objects that a reference reaches. All hold for null. */
public enum HeapProperty {
  ACYCLIC,
  /** No link leads to a smaller key. */
  ASCENDING,
  /** No two links among them lead to one object. */
  UNSHARED;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** True at a node, seen from the root, that does not break the property. */
  Query keptAt(HeapVocabulary heap) {
    return Query.binary(
        (root, node) ->
            heap.path
                .of(root, node)
                .implies(
                    switch (this) {
                      case ACYCLIC -> heap.cyclic.of(node).not();
                      case ASCENDING -> heap.inOrder.of(node);
                      case UNSHARED ->
                          heap.shared
                              .of(node)
                              .and(heap.incoming(2, node, from -> heap.path.of(root, from)))
                              .not();
                    }));
  }
}
