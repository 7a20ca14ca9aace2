package dev.validpath.internal.authoring.dropin;

import heros.FlowFunctions;
import heros.IFDSTabulationProblem;
import heros.InterproceduralCFG;
import java.util.Map;
import java.util.Set;

/** What Heros's constructor reads of a problem. Later changes to the problem do not count. */
public record ProblemParts<Node, Fact, Method>(
    Fact zero,
    InterproceduralCFG<Node, Method> icfg,
    FlowFunctions<Node, Fact, Method> flow,
    boolean addsZero,
    Map<Node, Set<Fact>> seeds,
    boolean returnsPastSeeds,
    boolean computesValues) {

  public static <Node, Fact, Method> ProblemParts<Node, Fact, Method> of(
      IFDSTabulationProblem<Node, Fact, Method, ? extends InterproceduralCFG<Node, Method>>
          problem) {
    return new ProblemParts<>(
        problem.zeroValue(),
        problem.interproceduralCFG(),
        problem.flowFunctions(),
        problem.autoAddZero(),
        problem.initialSeeds(),
        problem.followReturnsPastSeeds(),
        problem.computeValues());
  }
}
