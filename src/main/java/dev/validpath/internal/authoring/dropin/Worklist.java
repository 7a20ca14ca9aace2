package dev.validpath.internal.authoring.dropin;

import dev.validpath.internal.support.Deadline;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;

/**
 * Takes methods in turn and follows each to its end, with all pending facts of a node together. So
 * a node's data and the problem's own stay in the cache.
 */
final class Worklist<Node, Fact, Method, Value> {
  /** Follows some facts of a page. */
  interface Task<Node, Fact, Method, Value> {
    void follow(Page<Node, Fact, Method, Value> page, long facts);
  }

  private final Deque<MethodTable<Node, Fact, Method, Value>> methods = new ArrayDeque<>();
  private final Deque<MethodTable.Vertex<Node, Fact, Method, Value>> vertices = new ArrayDeque<>();
  private final Deadline deadline = Deadline.never();
  private final boolean breadthFirst;

  /** Takes whether to go as Heros does instead: one fact at a time, in the order of discovery. */
  Worklist(boolean breadthFirst) {
    this.breadthFirst = breadthFirst;
  }

  void add(Page<Node, Fact, Method, Value> page, long facts) {
    long fresh = facts & ~page.pending;
    page.pending |= facts;
    MethodTable<Node, Fact, Method, Value> method = page.node.method;
    if (breadthFirst) {
      for (; fresh != 0; fresh &= fresh - 1) {
        vertices.add(new MethodTable.Vertex<>(page.node, page.lowest(fresh)));
      }
    } else if (fresh != 0) {
      method.pendingNodes.set(page.node.rank);
      if (!method.queued) {
        method.queued = true;
        methods.add(method);
      }
    }
  }

  /** Follows one vertex or one method, and says whether there was any. */
  boolean runNext(Task<Node, Fact, Method, Value> task) {
    MethodTable.Vertex<Node, Fact, Method, Value> vertex = vertices.poll();
    if (vertex != null) {
      follow(vertex.node().pageOf(vertex.fact()), 1L << vertex.fact(), task);
      return true;
    }
    MethodTable<Node, Fact, Method, Value> method = methods.poll();
    if (method == null) {
      return false;
    }
    while (!method.pendingNodes.isEmpty()) {
      sweep(method, task);
    }
    method.queued = false;
    return true;
  }

  private void sweep(
      MethodTable<Node, Fact, Method, Value> method, Task<Node, Fact, Method, Value> task) {
    BitSet pending = method.pendingNodes;
    for (int rank = pending.nextSetBit(0); rank >= 0; rank = pending.nextSetBit(rank + 1)) {
      pending.clear(rank);
      NodeTable<Node, Fact, Method, Value> node = method.nodes.get(rank);
      for (int index = 0; index < node.pageCount(); index++) {
        Page<Node, Fact, Method, Value> page = node.findPage(index);
        if (page != null && page.pending != 0) {
          follow(page, page.pending, task);
        }
      }
    }
  }

  private void follow(
      Page<Node, Fact, Method, Value> page, long facts, Task<Node, Fact, Method, Value> task) {
    deadline.check();
    page.pending &= ~facts;
    task.follow(page, facts);
  }
}
