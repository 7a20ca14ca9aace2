package dev.validpath.benchmark;

import com.google.common.collect.Iterators;
import com.ibm.wala.dataflow.IFDS.ISupergraph;
import com.ibm.wala.util.graph.Graph;
import com.ibm.wala.util.graph.impl.SlowSparseNumberedGraph;
import dev.validpath.internal.core.dataflow.Supergraph;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Our supergraph in WALA's terms, with every list made in advance. */
@SuppressWarnings("serial")
final class WalaGraph extends SlowSparseNumberedGraph<Integer>
    implements ISupergraph<Integer, Integer> {
  private final Supergraph graph;
  private final Integer[] boxed;
  private final int[] firstNode;
  private final int[] sizes;
  private final Integer[][] successors;
  private final Integer[][] calledStarts;
  private final Integer[][] starts;
  private final Integer[][] exits;

  WalaGraph(Supergraph graph) {
    super(1);
    this.graph = graph;
    boxed = IntStream.range(0, graph.nodeCount()).boxed().toArray(Integer[]::new);
    firstNode = new int[graph.procedureCount()];
    sizes = new int[graph.procedureCount()];
    for (int node = boxed.length - 1; node >= 0; node--) {
      firstNode[graph.procedureOf(node)] = node;
      sizes[graph.procedureOf(node)]++;
    }
    successors = table(boxed.length, node -> Arrays.stream(graph.successors(node)));
    calledStarts =
        table(boxed.length, node -> Arrays.stream(graph.callees(node)).map(graph::start));
    starts = table(sizes.length, procedure -> IntStream.of(graph.start(procedure)));
    exits = table(sizes.length, procedure -> Arrays.stream(graph.exits(procedure)));
    Arrays.stream(boxed).forEach(this::addNode);
    for (Integer node : boxed) {
      for (Integer next : successors[node]) {
        addEdge(node, next);
        for (int callee : graph.callees(node)) {
          Arrays.stream(exits[callee])
              .filter(exit -> graph.returnsTo(node, exit, next))
              .forEach(exit -> addEdge(exit, next));
        }
      }
      Arrays.stream(calledStarts[node]).forEach(start -> addEdge(node, start));
    }
  }

  private Integer[][] table(int rows, IntFunction<IntStream> row) {
    return IntStream.range(0, rows)
        .mapToObj(index -> row.apply(index).mapToObj(node -> boxed[node]).toArray(Integer[]::new))
        .toArray(Integer[][]::new);
  }

  @Override
  public int getNumber(Integer node) {
    return super.getNumberOfNodes() > node ? node : -1;
  }

  @Override
  public Graph<Integer> getProcedureGraph() {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean isCall(Integer node) {
    return calledStarts[node].length > 0;
  }

  @Override
  public Iterator<Integer> getCalledNodes(Integer call) {
    return Iterators.forArray(calledStarts[call]);
  }

  @Override
  public Iterator<Integer> getNormalSuccessors(Integer call) {
    return Collections.emptyIterator();
  }

  @Override
  public Iterator<Integer> getReturnSites(Integer call, Integer callee) {
    return Iterators.forArray(successors[call]);
  }

  @Override
  public Iterator<Integer> getCallSites(Integer site, Integer callee) {
    return Arrays.stream(graph.predecessors(site)).boxed().filter(this::isCall).iterator();
  }

  @Override
  public boolean isExit(Integer node) {
    return graph.isExit(node);
  }

  @Override
  public Integer getProcOf(Integer node) {
    return boxed[graph.procedureOf(node)];
  }

  @Override
  public Integer[] getEntriesForProcedure(Integer procedure) {
    return starts[procedure];
  }

  @Override
  public Integer[] getExitsForProcedure(Integer procedure) {
    return exits[procedure];
  }

  @Override
  public int getNumberOfBlocks(Integer procedure) {
    return sizes[procedure];
  }

  @Override
  public int getLocalBlockNumber(Integer node) {
    return node - firstNode[graph.procedureOf(node)];
  }

  @Override
  public Integer getLocalBlock(Integer procedure, int index) {
    return boxed[firstNode[procedure] + index];
  }

  @Override
  public boolean isReturn(Integer node) {
    return getCallSites(node, null).hasNext();
  }

  @Override
  public boolean isEntry(Integer node) {
    return graph.start(graph.procedureOf(node)) == node;
  }

  @Override
  public byte classifyEdge(Integer from, Integer to) {
    throw new UnsupportedOperationException();
  }
}
