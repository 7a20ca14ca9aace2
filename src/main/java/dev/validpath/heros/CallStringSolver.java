package dev.validpath.heros;

import com.google.common.base.Preconditions;
import dev.validpath.internal.authoring.dropin.CallStringIfds;
import dev.validpath.internal.authoring.dropin.ProblemParts;
import heros.IFDSTabulationProblem;
import heros.InterproceduralCFG;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Solves an unchanged Heros IFDS problem with call strings of a limited length, to show what
 * context is worth to it. Its facts include those of Heros. On a program without recursion they are
 * the same once the strings are as long as the deepest chain of calls.
 *
 * @param <Node> a statement
 * @param <Fact> a dataflow fact, compared by {@code equals}
 * @param <Method> a procedure
 * @param <Icfg> the graph
 */
public final class CallStringSolver<
    Node, Fact, Method, Icfg extends InterproceduralCFG<Node, Method>> {
  private final ProblemParts<Node, Fact, Method> problem;
  private final int length;
  private @Nullable CallStringIfds<Node, Fact, Method> solved;

  /**
   * Reads a problem's graph, seeds and settings, as Heros does at this point.
   *
   * @param length how many of the latest calls name a context; with 0, calls are plain jumps
   * @throws IllegalArgumentException if that is negative
   */
  public CallStringSolver(IFDSTabulationProblem<Node, Fact, Method, Icfg> problem, int length) {
    Preconditions.checkArgument(length >= 0, "a call string cannot have the length %s", length);
    this.problem = ProblemParts.of(problem);
    this.length = length;
  }

  /**
   * Solves the problem on the caller's thread. What its code throws reaches the caller as it is.
   *
   * @throws java.util.concurrent.CancellationException if the thread is interrupted; it stays so
   */
  public synchronized void solve() {
    solved = null;
    solved = new CallStringIfds<>(problem, length);
  }

  /**
   * Returns the facts that hold before a node in any context, without zero, as a read-only set. It
   * is empty if the problem's {@code computeValues} is false.
   *
   * @throws IllegalStateException if {@link #solve} has not finished
   */
  public synchronized Set<Fact> ifdsResultsAt(Node node) {
    return solved().resultsAt(node);
  }

  /**
   * Returns how many pairs of a method and a call string were analysed.
   *
   * @throws IllegalStateException if {@link #solve} has not finished
   */
  public synchronized int contexts() {
    return solved().contexts();
  }

  private CallStringIfds<Node, Fact, Method> solved() {
    if (solved == null) {
      throw new IllegalStateException("there are no results until solve() has finished");
    }
    return solved;
  }
}
