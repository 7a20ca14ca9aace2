package dev.validpath.internal.core.solver;

import dev.validpath.internal.core.dataflow.StronglyConnectedComponents;
import dev.validpath.internal.core.dataflow.Supergraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A supergraph that a test writes out edge by edge. Each procedure has two exits. */
public final class WrittenGraph implements Supergraph {
  private final IntArrayList procedureOf = new IntArrayList();
  private final List<IntArrayList> successors = new ArrayList<>();
  private final List<IntArrayList> callees = new ArrayList<>();
  private final IntArrayList starts = new IntArrayList();
  private final IntArrayList entries = new IntArrayList();
  private int[][] predecessors;
  private int[][] callers;

  /** Adds a procedure with its start and exits. */
  public int procedure() {
    int procedure = starts.size();
    starts.add(node(procedure));
    node(procedure);
    node(procedure);
    return procedure;
  }

  public int entry() {
    entries.add(procedure());
    return entries.topInt();
  }

  public int node(int procedure) {
    procedureOf.add(procedure);
    successors.add(new IntArrayList());
    callees.add(new IntArrayList());
    return procedureOf.size() - 1;
  }

  public int call(int procedure, int... targets) {
    int call = node(procedure);
    callees.set(call, IntArrayList.of(targets));
    return call;
  }

  public int exit(int procedure) {
    return start(procedure) + 1;
  }

  /** Joins each node to the next. */
  public void path(int... nodes) {
    for (int i = 1; i < nodes.length; i++) {
      if (!successors.get(nodes[i - 1]).contains(nodes[i])) {
        successors.get(nodes[i - 1]).add(nodes[i]);
      }
    }
  }

  /** A few procedures of a few nodes, with loops, dead code, and recursion if it is asked for. */
  public static WrittenGraph random(Random random, boolean recursive) {
    WrittenGraph graph = new WrittenGraph();
    int procedures = 1 + random.nextInt(4);
    for (int i = 0; i < procedures; i++) {
      if (i == 0 || random.nextInt(4) == 0) {
        graph.entry();
      } else {
        graph.procedure();
      }
    }
    for (int procedure = 0; procedure < procedures; procedure++) {
      int lowest = recursive ? 0 : procedure + 1;
      int[] nodes = new int[1 + random.nextInt(5)];
      for (int i = 0; i < nodes.length; i++) {
        boolean calls = lowest < procedures && random.nextInt(3) == 0;
        nodes[i] =
            calls
                ? graph.call(
                    procedure,
                    random.ints(1 + random.nextInt(2), lowest, procedures).distinct().toArray())
                : graph.node(procedure);
      }
      graph.path(graph.start(procedure), nodes[0]);
      for (int i = 0; i < nodes.length; i++) {
        boolean ends = i + 1 == nodes.length || random.nextInt(10) == 0;
        graph.path(nodes[i], ends ? graph.exit(procedure) : nodes[i + 1]);
        if (random.nextInt(3) == 0) {
          graph.path(
              nodes[i],
              random.nextInt(3) == 0
                  ? graph.exit(procedure) + 1
                  : nodes[random.nextInt(nodes.length)]);
        }
      }
    }
    return graph;
  }

  @Override
  public int nodeCount() {
    return procedureOf.size();
  }

  @Override
  public int procedureCount() {
    return starts.size();
  }

  @Override
  public int procedureOf(int node) {
    return procedureOf.getInt(node);
  }

  @Override
  public int start(int procedure) {
    return starts.getInt(procedure);
  }

  @Override
  public int[] exits(int procedure) {
    return new int[] {exit(procedure), exit(procedure) + 1};
  }

  @Override
  public boolean isExit(int node) {
    int offset = node - start(procedureOf(node));
    return offset == 1 || offset == 2;
  }

  @Override
  public int[] successors(int node) {
    return successors.get(node).toIntArray();
  }

  @Override
  public synchronized int[] predecessors(int node) {
    if (predecessors == null) {
      predecessors =
          StronglyConnectedComponents.reverse(
              successors.stream().map(IntArrayList::toIntArray).toArray(int[][]::new));
    }
    return predecessors[node];
  }

  @Override
  public int[] callees(int node) {
    return callees.get(node).toIntArray();
  }

  @Override
  public synchronized int[] callers(int procedure) {
    if (callers == null) {
      callers =
          StronglyConnectedComponents.reverse(
              callees.stream().map(IntArrayList::toIntArray).toArray(int[][]::new),
              procedureCount());
    }
    return callers[procedure];
  }

  /** The first exit returns to a call's first successor, and the second to any other. */
  @Override
  public boolean returnsTo(int call, int exit, int site) {
    return (exit == exit(procedureOf(exit))) == (site == successors.get(call).getInt(0));
  }

  @Override
  public int[] entries() {
    return entries.toIntArray();
  }
}
