package dev.validpath.internal.core.solver.heros;

import dev.validpath.internal.core.dataflow.Supergraph;
import heros.InterproceduralCFG;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A supergraph as Heros wants it. One extra node stands for the outside world and calls every
 * entry: seeding the entries directly would mix the seeds into the summaries that callers use.
 */
public final class HerosGraph implements InterproceduralCFG<Integer, Integer> {
  private final Supergraph graph;
  private final Integer[] boxed;
  private final Map<Integer, Set<Integer>> callsWithin = new HashMap<>();

  public HerosGraph(Supergraph graph) {
    this.graph = graph;
    boxed = IntStream.rangeClosed(0, graph.nodeCount()).boxed().toArray(Integer[]::new);
  }

  /** The call from outside, which is the start of a procedure of its own and never returns. */
  public Integer outside() {
    return boxed[graph.nodeCount()];
  }

  public boolean isOutside(int node) {
    return node == graph.nodeCount();
  }

  private List<Integer> list(int[] numbers) {
    List<Integer> list = new ArrayList<>(numbers.length);
    for (int number : numbers) {
      list.add(boxed[number]);
    }
    return list;
  }

  @Override
  public Integer getMethodOf(Integer node) {
    return boxed[isOutside(node) ? graph.procedureCount() : graph.procedureOf(node)];
  }

  @Override
  public List<Integer> getPredsOf(Integer node) {
    return isOutside(node) ? List.of() : list(graph.predecessors(node));
  }

  @Override
  public List<Integer> getSuccsOf(Integer node) {
    return isOutside(node) ? List.of() : list(graph.successors(node));
  }

  @Override
  public Collection<Integer> getCalleesOfCallAt(Integer node) {
    return list(isOutside(node) ? graph.entries() : graph.callees(node));
  }

  @Override
  public Collection<Integer> getCallersOf(Integer procedure) {
    return procedure == graph.procedureCount() ? List.of() : list(graph.callers(procedure));
  }

  @Override
  public synchronized Set<Integer> getCallsFromWithin(Integer procedure) {
    if (callsWithin.isEmpty()) {
      Arrays.stream(boxed)
          .filter(this::isCallStmt)
          .forEach(
              call ->
                  callsWithin
                      .computeIfAbsent(getMethodOf(call), unused -> new LinkedHashSet<>())
                      .add(call));
    }
    return callsWithin.getOrDefault(procedure, Set.of());
  }

  @Override
  public Collection<Integer> getStartPointsOf(Integer procedure) {
    return List.of(procedure == graph.procedureCount() ? outside() : boxed[graph.start(procedure)]);
  }

  @Override
  public Collection<Integer> getReturnSitesOfCallAt(Integer node) {
    return getSuccsOf(node);
  }

  @Override
  public boolean isCallStmt(Integer node) {
    return isOutside(node) || graph.callees(node).length > 0;
  }

  @Override
  public boolean isExitStmt(Integer node) {
    return !isOutside(node) && graph.isExit(node);
  }

  @Override
  public boolean isStartPoint(Integer node) {
    return isOutside(node) || graph.start(graph.procedureOf(node)) == node;
  }

  @Override
  public Set<Integer> allNonCallStartNodes() {
    return Arrays.stream(boxed)
        .filter(node -> !isCallStmt(node) && !isStartPoint(node))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  @Override
  public boolean isFallThroughSuccessor(Integer node, Integer successor) {
    return successor == node + 1;
  }

  @Override
  public boolean isBranchTarget(Integer node, Integer successor) {
    return !isFallThroughSuccessor(node, successor) && getSuccsOf(node).contains(successor);
  }
}
