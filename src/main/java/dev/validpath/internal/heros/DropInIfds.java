package dev.validpath.internal.heros;

import dev.validpath.internal.dataflow.Numbering;
import dev.validpath.internal.solver.tabulation.SeededIfds;
import dev.validpath.internal.solver.tabulation.Unlabelled;
import dev.validpath.internal.work.Deadline;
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
  private final Plain<Node, Fact, Method> graph;
  private final SeededIfds table;
  private final Map<Node, Set<Fact>> seeds;
  private Set<Node> plainNodes = Set.of();

  private DropInIfds(ProblemParts<Node, Fact, Method> problem) {
    seeds = problem.seeds();
    graph = new Plain<>(problem);
    table = new SeededIfds(graph, Deadline.never());
  }

  /** Returns the facts at each node. */
  public static <Node, Fact, Method> Function<Node, Set<Fact>> solve(
      ProblemParts<Node, Fact, Method> problem) {
    Map<Node, Set<Fact>> seeds = problem.seeds();
    InterproceduralCFG<Node, Method> icfg = problem.icfg();
    Fact zero = problem.zero();
    // Heros reads results off the values at methods' starts. That is plain reachability only if
    // every path begins at a start where zero holds; otherwise its two values must be computed too.
    if (problem.returnsPastSeeds()
        || !seeds.entrySet().stream()
            .allMatch(seed -> icfg.isStartPoint(seed.getKey()) && seed.getValue().contains(zero))) {
      DropInIde<Node, Fact, Method, Boolean> solved =
          new DropInIde<>(problem, new Reached<>(zero), new EitherReached(), new AllTop<>(false));
      solved.solve();
      return node -> solved.resultsAt(node).keySet();
    }
    DropInIfds<Node, Fact, Method> solver = new DropInIfds<>(problem);
    seeds.forEach(
        (node, facts) -> {
          int at = solver.graph.nodes.add(node);
          facts.forEach(fact -> solver.table.seed(at, solver.graph.facts.add(at, fact)));
        });
    solver.table.run();
    if (!problem.computesValues()) {
      return node -> Set.of();
    }
    solver.plainNodes = icfg.allNonCallStartNodes();
    return solver::resultsAt;
  }

  private Set<Fact> resultsAt(Node node) {
    int number = graph.nodes.find(node);
    if (number == Numbering.ABSENT) {
      return Set.of();
    }
    IntArrayList reaching = new IntArrayList();
    table.forEachFact(number, reaching::add);
    reaching.rem(ProblemSupergraph.ZERO);
    if (reaching.isEmpty() || graph.at(number).isCall || plainNodes.contains(node)) {
      return new FactSet<>(
          graph.facts,
          number,
          reaching,
          fact -> fact != ProblemSupergraph.ZERO && table.holds(number, fact));
    }
    // At a start Heros shows what callers and seeds put there, and not what a loop brings back.
    boolean isStart = graph.icfg.isStartPoint(node);
    Set<Fact> seeded = seeds.getOrDefault(node, Set.of());
    reaching.removeIf(
        fact ->
            !isStart
                || !(table.isCalledWith(graph.procedureOf(number), fact)
                    || seeded.contains(graph.facts.at(number, fact))));
    return new FactSet<>(graph.facts, number, reaching, reaching::contains);
  }

  private static final class Plain<Node, Fact, Method>
      extends ProblemSupergraph<Node, Fact, Method, Unlabelled> {
    Plain(ProblemParts<Node, Fact, Method> problem) {
      super(problem);
    }

    @Override
    Unlabelled stepLabel(Outgoing from, Fact fact, int next, Fact target) {
      return Unlabelled.EDGE;
    }

    @Override
    Unlabelled callLabel(Node call, Fact fact, int callee, Fact target) {
      return Unlabelled.EDGE;
    }

    @Override
    Unlabelled returnLabel(int call, Outgoing exit, Fact fact, int site, Fact target) {
      return Unlabelled.EDGE;
    }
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
