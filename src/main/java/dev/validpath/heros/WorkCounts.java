package dev.validpath.heros;

import dev.validpath.internal.authoring.dropin.Work;

/** How much work a solver did. */
public final class WorkCounts {
  private final Work work;

  WorkCounts(Work work) {
    this.work = work;
  }

  /** Returns how many nodes some fact reached. */
  public long nodesReached() {
    return work.nodes();
  }

  /** Returns how many pairs of a node and a fact were reached, zero included. */
  public long factsReached() {
    return work.facts();
  }

  /** Returns how often a flow function was asked for targets. */
  public long flowFunctionsApplied() {
    return work.applications();
  }

  @Override
  public String toString() {
    return work.facts()
        + " facts at "
        + work.nodes()
        + " nodes, from "
        + work.applications()
        + " applications of flow functions";
  }
}
