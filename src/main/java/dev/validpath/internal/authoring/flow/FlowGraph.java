package dev.validpath.internal.authoring.flow;

import dev.validpath.internal.authoring.regions.FlowNode;
import dev.validpath.internal.authoring.regions.HeapGraphs;
import dev.validpath.internal.core.dataflow.StoredSupergraph;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.program.Program;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The supergraph of a flow analysis. The program's nodes and procedures keep their numbers. Calls
 * back have nodes of their own, and the one entry is a last procedure that stands for the world.
 */
final class FlowGraph extends StoredSupergraph {
  private final Program program;
  private final List<FlowNode> nodes;
  private final int world;
  private final int worldStart;
  private final int worldExit;

  FlowGraph(Program program, HeapGraphs heaps) {
    this.program = program;
    nodes = heaps.nodes();
    world = program.procedureCount();
    List<FlowNode> outside = heaps.world().nodes();
    worldStart = outside.get(0).id();
    worldExit = outside.get(1).id();
    int[][] successors = nodes.stream().map(this::findSuccessors).toArray(int[][]::new);
    successors[worldStart] = outside.stream().skip(1).mapToInt(FlowNode::id).toArray();
    store(successors, nodes.stream().map(FlowGraph::findCallees).toArray(int[][]::new), world + 1);
  }

  private int[] findSuccessors(FlowNode node) {
    Node statement = node.node();
    if (statement == null) {
      return node.id() == worldExit ? IntArrays.EMPTY_ARRAY : new int[] {worldExit};
    } else if (!node.isStatement()) {
      return new int[] {statement.id()};
    }
    int[] own = program.successors(node.id());
    Node dead = ConstantBranches.neverTaken(statement);
    if (dead != null) {
      return IntStream.of(own).filter(each -> each != dead.id()).toArray();
    }
    FlowNode callbacks = node.callbacks();
    return callbacks == null
        ? own
        : IntStream.concat(IntStream.of(own), IntStream.of(callbacks.id())).toArray();
  }

  private static int[] findCallees(FlowNode node) {
    return node.bindings().isEmpty()
        ? IntArrays.EMPTY_ARRAY
        : node.bindings().stream()
            .mapToInt(binding -> binding.call().callee().id())
            .sorted()
            .distinct()
            .toArray();
  }

  FlowNode node(int id) {
    return nodes.get(id);
  }

  @Override
  public int procedureOf(int node) {
    if (node < program.nodeCount()) {
      return program.procedureOf(node);
    }
    Node cause = nodes.get(node).node();
    return cause == null ? world : cause.procedure().id();
  }

  @Override
  public int start(int procedure) {
    return procedure == world ? worldStart : program.start(procedure);
  }

  @Override
  public int[] exits(int procedure) {
    return procedure == world ? new int[] {worldExit} : program.exits(procedure);
  }

  @Override
  public boolean isExit(int node) {
    return node < program.nodeCount() ? program.isExit(node) : node == worldExit;
  }

  @Override
  public boolean returnsTo(int call, int exit, int site) {
    return call >= program.nodeCount()
        || site >= program.nodeCount()
        || program.returnsTo(call, exit, site);
  }

  @Override
  public int[] entries() {
    return new int[] {world};
  }

  @Override
  public String nameOf(int procedure) {
    return procedure == world ? "the world outside" : program.nameOf(procedure);
  }

  @Override
  public int originOf(int node) {
    Node cause = nodes.get(node).node();
    return cause == null ? -1 : cause.id();
  }

  @Override
  public boolean standsForOutside(int procedure) {
    return procedure == world || program.standsForOutside(procedure);
  }
}
