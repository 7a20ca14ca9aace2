package dev.validpath.internal.core.solver.tabulation;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.dataflow.Supergraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Explodes a supergraph sparsely: a fact jumps to the next node that touches it. It also stops
 * where paths merge, so that every jump is a walk down a tree and every query a walk up a chain.
 * The idea is that of He et al., "Performance-Boosting Sparsification of the IFDS Algorithm" (ASE
 * 2019).
 */
abstract class SparseSupergraph<Label, Out> implements ExplodedSupergraph<Label> {
  private static final int ZERO = FlowFunctions.ZERO;

  private final Supergraph graph;
  private final FlowFunctions<Out> flow;
  private final Label identity;
  private final IntArrayList walk = new IntArrayList();
  private final int[] lastJumpTo;
  private int jumps;
  private volatile @Nullable BitSet connected;
  private @Nullable Steps<Label> steps;
  private @Nullable Edges<Label> calls;
  private int destination;

  /** Whether every fact stops at every node, as in the papers. */
  boolean dense;

  SparseSupergraph(Supergraph graph, FlowFunctions<Out> flow, Label identity) {
    this.graph = graph;
    this.flow = flow;
    this.identity = identity;
    lastJumpTo = new int[graph.nodeCount()];
  }

  /** The receiver for the flow functions, which hands each fact to {@link #emit}. */
  abstract Out receiver();

  final void emit(int fact, Label label) {
    if (calls != null) {
      calls.call(destination, fact, label);
    } else {
      requireNonNull(steps).step(destination, fact, label);
    }
  }

  private Out towards(int node, Steps<Label> out) {
    steps = out;
    calls = null;
    destination = node;
    return receiver();
  }

  private Out into(int procedure, Edges<Label> out) {
    calls = out;
    destination = procedure;
    return receiver();
  }

  @Override
  public final int procedureOf(int node) {
    return graph.procedureOf(node);
  }

  @Override
  public final int expectedNodes() {
    return graph.nodeCount();
  }

  /** Makes the outside world's calls of a tabulation's own procedures. */
  final void enter(Tabulation<Label> table) {
    Edges<Label> out = table.outside();
    for (int procedure : graph.entries()) {
      if (table.share.owns(procedure)) {
        out.call(procedure, ZERO, identity);
        flow.enter(procedure, into(procedure, out));
      }
    }
  }

  @Override
  public final int[] starts(int procedure) {
    return new int[] {graph.start(procedure)};
  }

  @Override
  public final void expand(int node, int fact, Edges<Label> out) {
    if (graph.isExit(node)) {
      out.exit();
    } else if (stopsAt(node, fact)) {
      applyFlowFunctions(node, fact, out);
    } else {
      jump(node, fact, out);
    }
  }

  /** Where this holds a fact has a vertex of its own, so a query need not walk back. */
  final boolean stopsAt(int node, int fact) {
    return (fact == ZERO && graph.callees(node).length > 0) || flow.touches(node, fact) || dense;
  }

  private void applyFlowFunctions(int node, int fact, Edges<Label> out) {
    for (int callee : graph.callees(node)) {
      if (fact == ZERO) {
        out.call(callee, ZERO, identity);
      }
      flow.call(node, callee, fact, into(callee, out));
    }
    for (int successor : graph.successors(node)) {
      if (fact == ZERO) {
        out.step(successor, ZERO, identity);
      }
      flow.normal(node, successor, fact, towards(successor, out));
    }
  }

  private void jump(int from, int fact, Edges<Label> out) {
    jumps++;
    walk.push(from);
    while (!walk.isEmpty()) {
      for (int next : graph.successors(walk.popInt())) {
        if (lastJumpTo[next] == jumps || (fact != ZERO && !flow.isLive(next, fact))) {
          continue;
        }
        lastJumpTo[next] = jumps;
        if (graph.predecessors(next).length > 1 || graph.isExit(next) || stopsAt(next, fact)) {
          out.step(next, fact, identity);
        } else {
          walk.push(next);
        }
      }
    }
  }

  @Override
  public final void returnFrom(int call, int exit, int fact, Steps<Label> out) {
    for (int site : graph.successors(call)) {
      if (graph.returnsTo(call, exit, site)) {
        flow.returned(call, exit, site, fact, towards(site, out));
      }
    }
  }

  /** The predecessor over which the fact would jump on its way to the node, or -1. */
  final int jumpedFrom(int node, int fact) {
    int[] before = graph.predecessors(node);
    boolean jumped =
        before.length == 1
            && !stopsAt(before[0], fact)
            && (fact == ZERO || flow.isLive(node, fact))
            && (before[0] < node || isConnected(node));
    return jumped ? before[0] : -1;
  }

  /**
   * Dead code can be a ring of nodes with one predecessor each, which a query must leave where it
   * goes back.
   */
  private boolean isConnected(int node) {
    BitSet known = connected;
    if (known == null) {
      known = new BitSet();
      IntArrayList pending = new IntArrayList();
      for (int procedure = 0; procedure < graph.procedureCount(); procedure++) {
        pending.push(graph.start(procedure));
      }
      while (!pending.isEmpty()) {
        int next = pending.popInt();
        if (!known.get(next)) {
          known.set(next);
          pending.addElements(pending.size(), graph.successors(next));
        }
      }
      connected = known;
    }
    return known.get(node);
  }
}
