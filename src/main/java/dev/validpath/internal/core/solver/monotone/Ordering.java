package dev.validpath.internal.core.solver.monotone;

import dev.validpath.internal.core.dataflow.Supergraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Each procedure's nodes in reverse postorder, which takes few rounds and shows the back edges. */
final class Ordering {
  private final Supergraph graph;
  private final int[] positions;
  private final int[] @Nullable [] orders;

  Ordering(Supergraph graph) {
    this.graph = graph;
    positions = new int[graph.nodeCount()];
    Arrays.fill(positions, -1);
    orders = new int[graph.procedureCount()][];
  }

  /** The nodes that the procedure's start leads to. */
  int[] of(int procedure) {
    int[] order = orders[procedure];
    if (order == null) {
      order = search(graph.start(procedure));
      orders[procedure] = order;
    }
    return order;
  }

  /** A node's position in {@link #of}, or -1. */
  int position(int node) {
    return positions[node];
  }

  private int[] search(int start) {
    IntArrayList finished = new IntArrayList();
    IntArrayList path = IntArrayList.of(start);
    positions[start] = 0;
    // Until a node is finished, its position counts the successors that have been tried. The last
    // is tried first, because that tends to leave a loop, and so comes after the loop's body.
    while (!path.isEmpty()) {
      int[] successors = graph.successors(path.topInt());
      if (positions[path.topInt()] == successors.length) {
        finished.add(path.popInt());
      } else {
        int next = successors[successors.length - ++positions[path.topInt()]];
        if (positions[next] < 0) {
          positions[next] = 0;
          path.push(next);
        }
      }
    }
    int[] order = IntArrays.reverse(finished.toIntArray());
    for (int i = 0; i < order.length; i++) {
      positions[order[i]] = i;
    }
    return order;
  }
}
