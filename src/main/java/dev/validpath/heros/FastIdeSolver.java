package dev.validpath.heros;

import dev.validpath.internal.authoring.dropin.DropInIde;
import dev.validpath.internal.authoring.dropin.ProblemParts;
import heros.EdgeFunction;
import heros.EdgeFunctions;
import heros.IDETabulationProblem;
import heros.InterproceduralCFG;
import heros.MeetLattice;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A drop-in replacement for Heros's {@code IDESolver}, with the same type parameters and results.
 *
 * <p>The problem's code is called on one thread at a time, unless {@link #solveOn} allows more.
 * Most values are computed when they are asked for, so reading results calls edge functions too.
 *
 * @param <Node> a statement
 * @param <Fact> a dataflow fact, compared by {@code equals}
 * @param <Method> a procedure
 * @param <Value> an element of the lattice
 * @param <Icfg> the graph
 */
public final class FastIdeSolver<
    Node, Fact, Method, Value, Icfg extends InterproceduralCFG<Node, Method>> {
  private final ProblemParts<Node, Fact, Method> problem;
  private final EdgeFunctions<Node, Fact, Method, Value> edgeFunctions;
  private final MeetLattice<Value> lattice;
  private final EdgeFunction<Value> allTop;
  private @Nullable DropInIde<Node, Fact, Method, Value> solved;

  /** Reads a problem's graph, seeds and settings, as Heros does at this point. */
  public FastIdeSolver(IDETabulationProblem<Node, Fact, Method, Value, Icfg> problem) {
    this.problem = ProblemParts.of(problem);
    edgeFunctions = problem.edgeFunctions();
    lattice = problem.meetLattice();
    allTop = problem.allTopFunction();
  }

  /**
   * Solves the problem. What its code throws reaches the caller as it is.
   *
   * @throws java.util.concurrent.CancellationException if the thread is interrupted; it stays so
   */
  public synchronized void solve() {
    solveOn(1);
  }

  /**
   * As {@link #solve}, but calls the problem's code on so many threads at once, as Heros does on
   * {@code numThreads}. With {@code followReturnsPastSeeds} it keeps to one.
   *
   * @throws IllegalArgumentException if that is less than 1
   */
  public synchronized void solveOn(int threads) {
    solved = null;
    solved = DropInIde.solve(problem, edgeFunctions, lattice, allTop, threads);
  }

  /**
   * Returns a fact's value before a node, or null if that is the lattice's top.
   *
   * @throws IllegalStateException if {@link #solve} has not finished
   */
  public synchronized @Nullable Value resultAt(Node node, Fact fact) {
    return solved().resultAt(node, fact);
  }

  /**
   * Returns the values before a node, without zero and top, as a read-only map. It is empty if the
   * problem's {@code computeValues} is false.
   *
   * @throws IllegalStateException if {@link #solve} has not finished
   */
  public synchronized Map<Fact, Value> resultsAt(Node node) {
    return solved().resultsAt(node);
  }

  /**
   * Returns {@link #resultsAt} for every node that has a value, as a read-only map in no order.
   *
   * @throws IllegalStateException if {@link #solve} has not finished
   */
  public synchronized Map<Node, Map<Fact, Value>> allResults() {
    return solved().allResults();
  }

  /**
   * Returns how much work {@link #solve} did.
   *
   * @throws IllegalStateException if it has not finished
   */
  public synchronized WorkCounts work() {
    return new WorkCounts(solved().work());
  }

  private DropInIde<Node, Fact, Method, Value> solved() {
    if (solved == null) {
      throw new IllegalStateException("there are no results until solve() has finished");
    }
    return solved;
  }
}
