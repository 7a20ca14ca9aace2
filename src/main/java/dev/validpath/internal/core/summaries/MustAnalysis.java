package dev.validpath.internal.core.summaries;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Edge;
import dev.validpath.internal.core.ir.Node;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A forward analysis of one procedure, whose bits hold at a node only if they do on every path to
 * it.
 */
public final class MustAnalysis {
  /** What an edge does. It must leave the set that it is given as it is, and may return that. */
  public interface Transfer {
    BitSet along(Node node, Node next, BitSet before);
  }

  private MustAnalysis() {}

  /** The bits before each node, by its index; null where no path leads. */
  public static @Nullable BitSet[] solve(Code code, Transfer transfer) {
    @Nullable BitSet[] before = new BitSet[code.nodes().size()];
    before[0] = new BitSet();
    BitSet pending = new BitSet();
    for (int index = 0; index >= 0; index = pending.nextSetBit(0)) {
      pending.clear(index);
      Node node = code.nodes().get(index);
      for (Edge edge : node.edges()) {
        if (edge.target() == code.exceptionalExit()) {
          continue;
        }
        int next = edge.target().index();
        BitSet after = transfer.along(node, edge.target(), requireNonNull(before[index]));
        BitSet known = before[next];
        if (known != null) {
          after = (BitSet) after.clone();
          after.and(known);
        }
        if (!after.equals(known)) {
          before[next] = after;
          pending.set(next);
        }
      }
    }
    return before;
  }
}
