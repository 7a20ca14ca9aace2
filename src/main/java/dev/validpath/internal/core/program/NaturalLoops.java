package dev.validpath.internal.core.program;

import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Node;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The loops of one procedure, by the edges that a depth-first search finds going back. */
public final class NaturalLoops {
  /**
   * A loop.
   *
   * @param body the indexes of its nodes
   */
  public record Loop(Node head, BitSet body) {
    public boolean contains(Node node) {
      return body.get(node.index());
    }
  }

  private static final NaturalLoops NONE = new NaturalLoops(List.of());

  /** The smallest first. */
  private final List<Loop> loops;

  private NaturalLoops(List<Loop> loops) {
    this.loops = loops;
  }

  static NaturalLoops of(Program program, Code code) {
    Map<Node, Loop> byHead = new LinkedHashMap<>();
    int[] tried = new int[code.nodes().size()];
    BitSet onPath = new BitSet();
    Deque<Node> path = new ArrayDeque<>(List.of(code.start()));
    while (!path.isEmpty()) {
      Node node = path.element();
      onPath.set(node.index());
      int edge = tried[node.index()]++;
      Node next = edge < node.edges().length ? node.edges()[edge].target() : null;
      if (next == null) {
        onPath.clear(path.pop().index());
      } else if (onPath.get(next.index())) {
        addBody(program, byHead.computeIfAbsent(next, head -> new Loop(head, new BitSet())), node);
      } else if (tried[next.index()] == 0) {
        path.push(next);
      }
    }
    return byHead.isEmpty()
        ? NONE
        : new NaturalLoops(
            byHead.values().stream()
                .sorted(Comparator.comparingInt(loop -> loop.body().cardinality()))
                .toList());
  }

  private static void addBody(Program program, Loop loop, Node last) {
    loop.body().set(loop.head().index());
    Deque<Node> pending = new ArrayDeque<>(List.of(last));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (!loop.contains(node)) {
        loop.body().set(node.index());
        IntStream.of(program.predecessors(node.id()))
            .mapToObj(program::node)
            .forEach(pending::push);
      }
    }
  }

  /** The innermost loop around a node. */
  public @Nullable Loop around(Node node) {
    for (Loop loop : loops) {
      if (loop.contains(node)) {
        return loop;
      }
    }
    return null;
  }

  /** The loop of which this edge starts another turn. */
  public @Nullable Loop repeatedBy(Node from, Node to) {
    for (Loop loop : loops) {
      if (loop.head() == to && loop.contains(from)) {
        return loop;
      }
    }
    return null;
  }
}
