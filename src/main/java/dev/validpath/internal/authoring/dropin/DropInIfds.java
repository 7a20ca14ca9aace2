package dev.validpath.internal.authoring.dropin;

import heros.EdgeFunction;
import heros.EdgeFunctions;
import heros.InterproceduralCFG;
import heros.MeetLattice;
import heros.edgefunc.AllBottom;
import heros.edgefunc.AllTop;
import heros.edgefunc.EdgeIdentity;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Solves a user's Heros IFDS problem, to the results that Heros gives. */
public final class DropInIfds<Node, Fact, Method> {
  private final ProblemGraph<Node, Fact, Method, Boolean> graph;
  private final Function<Node, Set<Fact>> results;

  private DropInIfds(
      ProblemGraph<Node, Fact, Method, Boolean> graph, Function<Node, Set<Fact>> results) {
    this.graph = graph;
    this.results = results;
  }

  public static <Node, Fact, Method> DropInIfds<Node, Fact, Method> solve(
      ProblemParts<Node, Fact, Method> problem, int threads) {
    Map<Node, Set<Fact>> seeds = problem.seeds();
    InterproceduralCFG<Node, Method> icfg = problem.icfg();
    Fact zero = problem.zero();
    // Heros reads results off the values at methods' starts. That is plain reachability only if
    // every path begins at a start where zero holds; otherwise its two values must be computed too.
    if (problem.returnsPastSeeds()
        || !seeds.entrySet().stream()
            .allMatch(seed -> icfg.isStartPoint(seed.getKey()) && seed.getValue().contains(zero))) {
      DropInIde<Node, Fact, Method, Boolean> solved =
          DropInIde.solve(
              problem, new Reached<>(zero), new EitherReached(), new AllTop<>(false), threads);
      return new DropInIfds<>(solved.graph(), node -> solved.resultsAt(node).keySet());
    }
    var graph = new ProblemGraph<Node, Fact, Method, Boolean>(problem, null, threads);
    PagedTabulation.solve(graph, new JumpAlgebra<>(null));
    if (!problem.computesValues()) {
      return new DropInIfds<>(graph, node -> Set.of());
    }
    Set<Node> plainNodes = icfg.allNonCallStartNodes();
    return new DropInIfds<>(graph, node -> reachedAt(node, graph, plainNodes));
  }

  public Set<Fact> resultsAt(Node node) {
    return results.apply(node);
  }

  public Map<Node, Set<Fact>> allResults() {
    return graph.collect(results, Set::isEmpty);
  }

  public Work work() {
    return graph.work();
  }

  private static <Node, Fact, Method> Set<Fact> reachedAt(
      Node node, ProblemGraph<Node, Fact, Method, Boolean> graph, Set<Node> plainNodes) {
    NodeTable<Node, Fact, Method, Boolean> at = graph.find(node);
    if (at == null) {
      return Set.of();
    }
    boolean showsAll = at.isCall || plainNodes.contains(node);
    IntArrayList facts = new IntArrayList(at.factCount());
    at.forEachFact(
        fact -> {
          if (fact != MethodTable.ZERO && (showsAll || isGivenAtStart(at, fact, graph.problem))) {
            facts.add(fact);
          }
        });
    return new FactSet<>(at, facts);
  }

  /** At a start Heros shows what callers and seeds put there, and not what a loop brings back. */
  private static <Node, Fact, Method> boolean isGivenAtStart(
      NodeTable<Node, Fact, Method, Boolean> at,
      int fact,
      ProblemParts<Node, Fact, Method> problem) {
    return at.method.starts.contains(at)
        && (at.method.findContext(fact) != null
            || problem.seeds().getOrDefault(at.node, Set.of()).contains(at.fact(fact)));
  }

  /** What comes from zero holds outright; anything else holds if its source does. */
  private static final class Reached<Node, Fact, Method>
      implements EdgeFunctions<Node, Fact, Method, Boolean> {
    private final EdgeFunction<Boolean> outright = new AllBottom<>(true);
    private final Fact zero;

    Reached(Fact zero) {
      this.zero = zero;
    }

    private EdgeFunction<Boolean> from(Fact source) {
      return source == zero ? outright : EdgeIdentity.v();
    }

    @Override
    public EdgeFunction<Boolean> getNormalEdgeFunction(
        Node node, Fact fact, Node next, Fact target) {
      return from(fact);
    }

    @Override
    public EdgeFunction<Boolean> getCallEdgeFunction(
        Node call, Fact fact, Method callee, Fact target) {
      return from(fact);
    }

    @Override
    public EdgeFunction<Boolean> getReturnEdgeFunction(
        Node call, Method callee, Node exit, Fact fact, Node site, Fact target) {
      return from(fact);
    }

    @Override
    public EdgeFunction<Boolean> getCallToReturnEdgeFunction(
        Node call, Fact fact, Node site, Fact target) {
      return from(fact);
    }
  }

  private static final class EitherReached implements MeetLattice<Boolean> {
    @Override
    public Boolean topElement() {
      return false;
    }

    @Override
    public Boolean bottomElement() {
      return true;
    }

    @Override
    public Boolean meet(Boolean one, Boolean other) {
      return one || other;
    }
  }
}
