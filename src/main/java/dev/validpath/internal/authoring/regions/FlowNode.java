package dev.validpath.internal.authoring.regions;

import dev.validpath.internal.core.ir.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node with what it does to values. Besides the program's own there are two kinds. One makes the
 * calls back that a call causes, and lies on a loop from that call to itself. The other is
 * something that the world outside does.
 */
public final class FlowNode {
  private final int id;
  private final HeapGraph heap;
  private final @Nullable Node node;
  final List<RegionMove> moves;
  List<Binding> bindings = List.of();
  @Nullable FlowNode callbacks;

  FlowNode(int id, HeapGraph heap, @Nullable Node node, List<RegionMove> moves) {
    this.id = id;
    this.heap = heap;
    this.node = node;
    this.moves = moves;
  }

  /** For the program's own nodes, their number in it. */
  public int id() {
    return id;
  }

  public HeapGraph heap() {
    return heap;
  }

  /** The statement, or the call that causes its calls back; null in the world outside. */
  public @Nullable Node node() {
    return node;
  }

  public boolean isStatement() {
    return node != null && node.id() == id;
  }

  public List<RegionMove> moves() {
    return moves;
  }

  /** One for each procedure that it calls, and each object that it calls back. */
  public List<Binding> bindings() {
    return bindings;
  }

  /** The node that makes its calls back, if it causes any. */
  public @Nullable FlowNode callbacks() {
    return callbacks;
  }
}
