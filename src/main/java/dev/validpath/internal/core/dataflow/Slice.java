package dev.validpath.internal.core.dataflow;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** The part of a supergraph that some entries reach through some procedures. */
@SuppressWarnings("ArrayRecordComponent") // Two slices are never compared.
public record Slice(Supergraph whole, int[] entries, IntPredicate admits) implements Supergraph {
  @Override
  public int[] callees(int node) {
    int[] all = whole.callees(node);
    for (int callee : all) {
      if (!admits.test(callee)) {
        return Arrays.stream(all).filter(admits).toArray();
      }
    }
    return all;
  }

  @Override
  public int[] callers(int procedure) {
    return admits.test(procedure) ? whole.callers(procedure) : new int[0];
  }

  @Override
  public int nodeCount() {
    return whole.nodeCount();
  }

  @Override
  public int procedureCount() {
    return whole.procedureCount();
  }

  @Override
  public int procedureOf(int node) {
    return whole.procedureOf(node);
  }

  @Override
  public int start(int procedure) {
    return whole.start(procedure);
  }

  @Override
  public int[] exits(int procedure) {
    return whole.exits(procedure);
  }

  @Override
  public boolean isExit(int node) {
    return whole.isExit(node);
  }

  @Override
  public int[] successors(int node) {
    return whole.successors(node);
  }

  @Override
  public int[] predecessors(int node) {
    return whole.predecessors(node);
  }

  @Override
  public boolean returnsTo(int call, int exit, int site) {
    return whole.returnsTo(call, exit, site);
  }

  @Override
  public String nameOf(int procedure) {
    return whole.nameOf(procedure);
  }

  @Override
  public boolean standsForOutside(int procedure) {
    return whole.standsForOutside(procedure);
  }
}
