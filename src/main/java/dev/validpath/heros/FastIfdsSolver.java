package dev.validpath.heros;

import dev.validpath.internal.authoring.dropin.DropInIfds;
import dev.validpath.internal.authoring.dropin.ProblemParts;
import heros.IFDSTabulationProblem;
import heros.InterproceduralCFG;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A drop-in replacement for Heros's {@code IFDSSolver}, with the same type parameters and results.
 *
 * <p>{@link #solve} calls the problem's code on the caller's thread alone, and {@link #solveOn} on
 * several. A flow function is applied once for each fact, whatever the calling context.
 *
 * @param <Node> a statement
 * @param <Fact> a dataflow fact, compared by {@code equals}
 * @param <Method> a procedure
 * @param <Icfg> the graph
 */
public final class FastIfdsSolver<
    Node, Fact, Method, Icfg extends InterproceduralCFG<Node, Method>> {
  private final ProblemParts<Node, Fact, Method> problem;
  private @Nullable DropInIfds<Node, Fact, Method> solved;

  /** Reads a problem's graph, seeds and settings, as Heros does at this point. */
  public FastIfdsSolver(IFDSTabulationProblem<Node, Fact, Method, Icfg> problem) {
    this.problem = ProblemParts.of(problem);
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
    solved = DropInIfds.solve(problem, threads);
  }

  /**
   * Returns the facts that hold before a node, without zero, as a read-only set. It is empty if the
   * problem's {@code computeValues} is false.
   *
   * @throws IllegalStateException if {@link #solve} has not finished
   */
  public synchronized Set<Fact> ifdsResultsAt(Node node) {
    return solved().resultsAt(node);
  }

  /**
   * Returns {@link #ifdsResultsAt} for every node that has a fact, as a read-only map in no order.
   *
   * @throws IllegalStateException if {@link #solve} has not finished
   */
  public synchronized Map<Node, Set<Fact>> allResults() {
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

  private DropInIfds<Node, Fact, Method> solved() {
    if (solved == null) {
      throw new IllegalStateException("there are no results until solve() has finished");
    }
    return solved;
  }
}
