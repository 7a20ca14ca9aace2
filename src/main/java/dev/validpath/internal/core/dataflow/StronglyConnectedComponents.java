package dev.validpath.internal.core.dataflow;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The strongly connected components of a graph, by Tarjan's algorithm (1972) without recursion. */
public final class StronglyConnectedComponents {
  private final int[][] graph;
  private final int[] componentOf;
  private final List<int[]> components = new ArrayList<>();

  /** Takes the successors of each vertex. */
  public StronglyConnectedComponents(int[][] graph) {
    this.graph = graph;
    componentOf = new int[graph.length];
    Arrays.fill(componentOf, -1);
    int[] order = new int[graph.length];
    int[] low = new int[graph.length];
    int[] nextEdge = new int[graph.length];
    IntArrayList path = new IntArrayList();
    IntArrayList finished = new IntArrayList();
    int visited = 0;
    for (int root = 0; root < graph.length; root++) {
      if (order[root] == 0) {
        path.push(root);
      }
      while (!path.isEmpty()) {
        int vertex = path.topInt();
        if (order[vertex] == 0) {
          order[vertex] = ++visited;
          low[vertex] = visited;
        }
        if (nextEdge[vertex] == graph[vertex].length) {
          finished.push(path.popInt());
          if (low[vertex] == order[vertex]) {
            close(finished, order, order[vertex]);
          }
        } else if (order[graph[vertex][nextEdge[vertex]]] == 0) {
          path.push(graph[vertex][nextEdge[vertex]]);
        } else {
          int target = graph[vertex][nextEdge[vertex]++];
          if (componentOf[target] < 0) {
            low[vertex] = Math.min(low[vertex], low[target]);
          }
        }
      }
    }
  }

  private void close(IntArrayList finished, int[] order, int rootOrder) {
    int first = finished.size();
    while (first > 0 && order[finished.getInt(first - 1)] >= rootOrder) {
      componentOf[finished.getInt(--first)] = components.size();
    }
    components.add(finished.subList(first, finished.size()).toIntArray());
    finished.size(first);
  }

  public int[][] graph() {
    return graph;
  }

  /** The components, each after all that it leads to, and its members in postorder. */
  public List<int[]> calleesFirst() {
    return components;
  }

  public boolean together(int one, int other) {
    return componentOf[one] == componentOf[other];
  }

  /** Turns successors into predecessors. */
  public static int[][] reverse(int[][] graph) {
    return reverse(graph, graph.length);
  }

  /** For each of so many targets, the rows that hold it, in order. */
  public static int[][] reverse(int[][] rows, int targets) {
    int[] counts = new int[targets];
    for (int[] row : rows) {
      for (int target : row) {
        counts[target]++;
      }
    }
    int[][] reversed = new int[targets][];
    Arrays.setAll(reversed, target -> new int[counts[target]]);
    for (int row = rows.length - 1; row >= 0; row--) {
      for (int target : rows[row]) {
        reversed[target][--counts[target]] = row;
      }
    }
    return reversed;
  }
}
