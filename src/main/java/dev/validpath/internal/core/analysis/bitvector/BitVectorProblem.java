package dev.validpath.internal.core.analysis.bitvector;

import dev.validpath.internal.core.analysis.Exploded;
import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.dataflow.IfdsSolution;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An IFDS problem whose facts are independent bits, and whose answers are sets of their names. */
public interface BitVectorProblem extends IfdsProblem {
  /** The graph that it is solved on. */
  Supergraph graph();

  /** The names of the bits that are set just before a node, or for an operand those about it. */
  Set<String> answer(IfdsSolution solution, Node node, @Nullable Operand operand);

  /** How its facts are drawn. */
  Exploded.Layout layout();

  /** The names of the bits that are compared one by one at a node; null to compare by operand. */
  default @Nullable List<String> pointsAt(Node node) {
    return null;
  }

  /** Whether an answer lists what must hold, so that a larger set says more. */
  default boolean isMust() {
    return false;
  }

  @Override
  default boolean isBitVector() {
    return true;
  }
}
