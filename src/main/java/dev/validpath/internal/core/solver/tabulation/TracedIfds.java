package dev.validpath.internal.core.solver.tabulation;

import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.dataflow.IfdsSolution;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.support.Deadline;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A tabulation that can show a valid path to each fact. Facts may be added in further rounds, and a
 * path then uses no edge of a later round than it must.
 */
public final class TracedIfds {
  /**
   * A vertex on a path.
   *
   * @param call the node that it returns to, or -1 if it is not reached by a return
   */
  public record Step(int node, int fact, int call) {}

  /** Receives a vertex. */
  public interface Visitor {
    void visit(int node, int fact);
  }

  private final Int2LongOpenHashMap summaries = new Int2LongOpenHashMap();
  private final IfdsSolver solver;
  private final IfdsTabulation table;
  private final IntArrayList roundEnds = new IntArrayList();
  private int visited = 1;
  private @Nullable ShortestPaths paths;

  public TracedIfds(Supergraph graph, IfdsProblem problem, Deadline deadline) {
    table =
        IfdsSolver.tabulate(
                graph,
                problem,
                1,
                deadline,
                (edge, call, exit) -> summaries.put(edge, Tabulation.key(call, exit)))
            .get(0);
    solver = IfdsSolver.of(graph, problem, List.of(table));
    roundEnds.add(table.edges.limit());
  }

  public IfdsSolution solution() {
    return solver;
  }

  /** Makes a fact hold at a node, if control reaches that. The node must touch zero. */
  public void add(int node, int fact) {
    int zero = table.vertices.find(node, FlowFunctions.ZERO);
    if (zero != Rows.NONE) {
      table.connect(zero, table.vertices.findOrAdd(node, fact));
    }
  }

  /** Follows the facts that have been added. */
  public void runRound() {
    table.run();
    roundEnds.add(table.edges.limit());
    paths = null;
  }

  /** Visits the vertices that there were not at the last visit. */
  public void forEachNewVertex(Visitor visitor) {
    Vertices vertices = table.vertices;
    for (int end = vertices.limit(); visited < end; visited++) {
      visitor.visit(vertices.get(visited, Vertices.NODE), vertices.get(visited, Vertices.FACT));
    }
  }

  private ShortestPaths paths() {
    if (paths == null) {
      paths = new ShortestPaths(table, summaries, roundEnds.toIntArray());
    }
    return paths;
  }

  /** Orders the facts that hold by how early a search finds them, and puts the others last. */
  public int rank(int node, int fact) {
    int vertex = solver.vertexFor(node, fact);
    return vertex == Rows.NONE ? Integer.MAX_VALUE : paths().rank(vertex);
  }

  /** A valid path from where the fact arises, or from an entry; empty if the fact does not hold. */
  public List<Step> pathTo(int node, int fact) {
    int vertex = solver.vertexFor(node, fact);
    return vertex == Rows.NONE ? List.of() : paths().to(vertex);
  }
}
