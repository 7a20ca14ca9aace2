package dev.validpath.internal.core.dataflow;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A supergraph with every edge turned around, so that a forward solver runs a backward analysis.
 * The nodes keep their numbers.
 *
 * <p>Two kinds of node are added. Each procedure gets a start that leads to its exits, and to the
 * code from which no exit can be reached. Each edge from a call gets a node that is the call now,
 * because a return site may be shared.
 */
public final class ReversedGraph extends StoredSupergraph {
  private final Supergraph original;
  private final IntArrayList callOf = new IntArrayList();
  private final IntArrayList siteOf = new IntArrayList();

  public ReversedGraph(Supergraph original) {
    this.original = original;
    List<int[]> edges = new ArrayList<>();
    for (int node = 0; node < original.nodeCount(); node++) {
      int[] before = original.predecessors(node).clone();
      for (int i = 0; i < before.length; i++) {
        before[i] = original.callees(before[i]).length > 0 ? addCall(before[i], node) : before[i];
      }
      edges.add(before);
    }
    addStarts(edges);
    callOf.forEach(call -> edges.add(new int[] {call}));
    store(
        edges.toArray(int[][]::new),
        IntStream.range(0, edges.size())
            .mapToObj(
                node ->
                    node < firstCall()
                        ? IntArrays.EMPTY_ARRAY
                        : original.callees(originalCall(node)))
            .toArray(int[][]::new),
        original.procedureCount());
  }

  private int addCall(int call, int site) {
    callOf.add(call);
    siteOf.add(site);
    return firstCall() + callOf.size() - 1;
  }

  private int firstCall() {
    return original.nodeCount() + original.procedureCount();
  }

  private void addStarts(List<int[]> edges) {
    List<IntArrayList> ends =
        IntStream.range(0, original.procedureCount())
            .mapToObj(procedure -> new IntArrayList(original.exits(procedure)))
            .toList();
    BitSet covered = new BitSet();
    ends.forEach(exits -> exits.forEach(exit -> cover(exit, covered)));
    for (int node = original.nodeCount() - 1; node >= 0; node--) {
      if (!covered.get(node)
          && (original.predecessors(node).length > 0 || original.successors(node).length > 0)) {
        cover(node, covered);
        boolean calls = original.callees(node).length > 0;
        ends.get(original.procedureOf(node)).add(calls ? addCall(node, -1) : node);
      }
    }
    ends.forEach(targets -> edges.add(targets.toIntArray()));
  }

  private void cover(int from, BitSet covered) {
    IntArrayList pending = IntArrayList.of(from);
    while (!pending.isEmpty()) {
      int node = pending.popInt();
      if (!covered.get(node)) {
        covered.set(node);
        pending.addElements(pending.size(), original.predecessors(node));
      }
    }
  }

  public boolean isOriginal(int node) {
    return node < original.nodeCount();
  }

  /** The original call that an added node stands for, or -1. */
  public int originalCall(int node) {
    return node < firstCall() ? -1 : callOf.getInt(node - firstCall());
  }

  /** The return site that an added call is entered from, or -1 if the call never returns. */
  public int originalSite(int call) {
    return siteOf.getInt(call - firstCall());
  }

  @Override
  public int procedureOf(int node) {
    return isOriginal(node)
        ? original.procedureOf(node)
        : node < firstCall()
            ? node - original.nodeCount()
            : original.procedureOf(originalCall(node));
  }

  @Override
  public int start(int procedure) {
    return original.nodeCount() + procedure;
  }

  @Override
  public int[] exits(int procedure) {
    return new int[] {original.start(procedure)};
  }

  @Override
  public boolean isExit(int node) {
    return isOriginal(node) && original.start(original.procedureOf(node)) == node;
  }

  @Override
  public boolean returnsTo(int call, int exit, int site) {
    return true;
  }

  @Override
  public int[] entries() {
    return original.entries();
  }

  @Override
  public String nameOf(int procedure) {
    return original.nameOf(procedure);
  }

  @Override
  public int originOf(int node) {
    int own = isOriginal(node) ? node : originalCall(node);
    return own < 0 ? -1 : original.originOf(own);
  }

  @Override
  public boolean standsForOutside(int procedure) {
    return original.standsForOutside(procedure);
  }
}
