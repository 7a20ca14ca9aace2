package dev.validpath.internal.core.program;

import dev.validpath.internal.core.ir.Edge;
import dev.validpath.internal.core.ir.Node;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which nodes of a procedure follow from which, as sets of their indexes. */
public final class Reachability {
  private Reachability() {}

  /** The nodes that follow from one while nothing is thrown, up to another. */
  public static BitSet normally(Node from, Node stop) {
    return from(from, stop, false);
  }

  /** The same along exceptional edges too. */
  public static BitSet byAnyEdge(Node from, Node stop) {
    return from(from, stop, true);
  }

  private static BitSet from(Node from, Node stop, boolean exceptional) {
    BitSet reached = new BitSet();
    Deque<Node> pending = new ArrayDeque<>(List.of(from));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (!reached.get(node.index())) {
        reached.set(node.index());
        for (Edge edge : node.edges()) {
          if (node != stop && (exceptional || !edge.target().receivesException())) {
            pending.push(edge.target());
          }
        }
      }
    }
    return reached;
  }

  /** The nodes from which any edges lead to a goal, back to a stop. */
  public static BitSet leadingTo(Program program, Node goal, @Nullable Node stop) {
    BitSet reached = new BitSet();
    Deque<Node> pending = new ArrayDeque<>(List.of(goal));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (!reached.get(node.index())) {
        reached.set(node.index());
        if (node != stop) {
          for (int before : program.predecessors(node.id())) {
            pending.push(program.node(before));
          }
        }
      }
    }
    return reached;
  }

  /** Whether a node can follow from itself. */
  public static boolean isInLoop(Node node) {
    return Arrays.stream(node.next()).anyMatch(next -> normally(next, node).get(node.index()));
  }
}
