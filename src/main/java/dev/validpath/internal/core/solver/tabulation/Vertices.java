package dev.validpath.internal.core.solver.tabulation;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The vertices of an exploded supergraph, listed by node. Most nodes have a few, and searching
 * their short list stays in the cache where one large hash table would not.
 */
final class Vertices extends Rows {
  static final int NODE = 0;
  static final int FACT = 1;
  static final int FIRST_EDGE = 2;
  static final int FIRST_PATH_EDGE = 3;
  static final int STATE = 4;
  private static final int NEXT_AT_NODE = 5;

  /** Past this many vertices, a node's are found by hash. */
  private static final int MAX_LIST_LENGTH = 12;

  private static final int FIRST = 0;
  private static final int COUNT = 1;

  /** A bit for each fact, modulo 32, which spares most new vertices the search. */
  private static final int FILTER = 2;

  private static final int PER_NODE = 3;

  private int[] nodes;
  private final Int2ObjectOpenHashMap<Int2IntOpenHashMap> crowded = new Int2ObjectOpenHashMap<>();

  Vertices(int expectedNodes, int expectedRows) {
    super(6, expectedRows);
    nodes = new int[PER_NODE * expectedNodes];
  }

  int find(int node, int fact) {
    int at = PER_NODE * node;
    if (at >= nodes.length || (nodes[at + FILTER] & (1 << fact)) == 0) {
      return NONE;
    }
    if (nodes[at + COUNT] > MAX_LIST_LENGTH) {
      return crowded.get(node).get(fact);
    }
    int vertex = nodes[at + FIRST];
    while (vertex != NONE && get(vertex, FACT) != fact) {
      vertex = get(vertex, NEXT_AT_NODE);
    }
    return vertex;
  }

  int findOrAdd(int node, int fact) {
    int known = find(node, fact);
    if (known != NONE) {
      return known;
    }
    int at = PER_NODE * node;
    if (at >= nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * (at + PER_NODE));
    }
    int vertex = add();
    set(vertex, NODE, node);
    set(vertex, FACT, fact);
    set(vertex, NEXT_AT_NODE, nodes[at + FIRST]);
    nodes[at + FIRST] = vertex;
    nodes[at + FILTER] |= 1 << fact;
    if (++nodes[at + COUNT] > MAX_LIST_LENGTH) {
      index(node, vertex);
    }
    return vertex;
  }

  private void index(int node, int newest) {
    Int2IntOpenHashMap byFact = crowded.get(node);
    if (byFact != null) {
      byFact.put(get(newest, FACT), newest);
      return;
    }
    byFact = new Int2IntOpenHashMap();
    crowded.put(node, byFact);
    for (int vertex = newest; vertex != NONE; vertex = get(vertex, NEXT_AT_NODE)) {
      byFact.put(get(vertex, FACT), vertex);
    }
  }

  void forEachFact(int node, IntConsumer action) {
    int vertex = PER_NODE * node < nodes.length ? nodes[PER_NODE * node + FIRST] : NONE;
    for (; vertex != NONE; vertex = get(vertex, NEXT_AT_NODE)) {
      action.accept(get(vertex, FACT));
    }
  }
}
