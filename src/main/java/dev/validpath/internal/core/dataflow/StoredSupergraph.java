package dev.validpath.internal.core.dataflow;

/** A supergraph that keeps its edges in arrays, in both directions. */
public abstract class StoredSupergraph implements Supergraph {
  private int[][] successors = {};
  private int[][] predecessors = {};
  private int[][] callees = {};
  private int[][] callers = {};

  /** A constructor calls this once, with each node's successors and callees. */
  protected final void store(int[][] successors, int[][] callees, int procedures) {
    this.successors = successors;
    this.callees = callees;
    predecessors = StronglyConnectedComponents.reverse(successors);
    callers = StronglyConnectedComponents.reverse(callees, procedures);
  }

  @Override
  public final int nodeCount() {
    return successors.length;
  }

  @Override
  public final int procedureCount() {
    return callers.length;
  }

  @Override
  public final int[] successors(int node) {
    return successors[node];
  }

  @Override
  public final int[] predecessors(int node) {
    return predecessors[node];
  }

  @Override
  public final int[] callees(int node) {
    return callees[node];
  }

  @Override
  public final int[] callers(int procedure) {
    return callers[procedure];
  }
}
