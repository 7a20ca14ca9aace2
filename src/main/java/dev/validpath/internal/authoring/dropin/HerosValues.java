package dev.validpath.internal.authoring.dropin;

import heros.EdgeFunction;
import heros.MeetLattice;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads values as Heros would have them. Those at starts, calls and seeds come from {@link
 * ValuePropagation}, and any other is computed when it is asked for.
 */
final class HerosValues<Node, Fact, Method, Value> {
  private final MeetLattice<Value> lattice;
  private final Value top;
  private final Set<Node> plainNodes;

  HerosValues(MeetLattice<Value> lattice, Set<Node> plainNodes) {
    this.lattice = lattice;
    this.plainNodes = plainNodes;
    top = lattice.topElement();
  }

  /** Whether the node is neither a call nor a start. */
  boolean isPlain(Node node) {
    return plainNodes.contains(node);
  }

  /** Returns null for the lattice's top, which Heros knows by identity. */
  @Nullable Value valueAt(NodeTable<Node, Fact, Method, Value> node, int fact, boolean plain) {
    Value value = node.storedValue(fact, top);
    JumpFunctions<Value> jumps = plain ? node.jumpsTo(fact) : null;
    if (jumps != null && value != top) {
      value = fromStarts(node.method, jumps, value);
    } else if (jumps != null) {
      value = jumps.value != null ? jumps.value : fromStarts(node.method, jumps, top);
      jumps.value = value;
    }
    return value == top ? null : value;
  }

  private Value fromStarts(
      MethodTable<Node, Fact, Method, Value> method, JumpFunctions<Value> jumps, Value known) {
    Value value = known;
    int context = -1;
    for (EdgeFunction<Value> function : jumps.functions) {
      context = jumps.next(context + 1);
      for (NodeTable<Node, Fact, Method, Value> start : method.starts) {
        value =
            lattice.meet(
                value,
                function.computeTarget(start.storedValue(method.contexts.get(context).fact, top)));
      }
    }
    return value;
  }
}
