package dev.validpath.internal.heros;

import dev.validpath.internal.dataflow.Numbering;
import dev.validpath.internal.solver.tabulation.SeededIde;
import dev.validpath.internal.work.Deadline;
import heros.EdgeFunction;
import heros.EdgeFunctions;
import heros.MeetLattice;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Solves a user's Heros IDE problem, to the results that Heros gives. */
public final class DropInIde<Node, Fact, Method, Value> {
  private static final int ZERO = ProblemSupergraph.ZERO;

  private final LabelledSupergraph<Node, Fact, Method, Value> graph;
  private final SeededIde<EdgeFunction<Value>> table;
  private final Map<Node, Set<Fact>> seeds;
  private final MeetLattice<Value> lattice;
  private final boolean returnsPastSeeds;
  private final boolean computesValues;
  private final IntLinkedOpenHashSet unbalancedSites = new IntLinkedOpenHashSet();
  private @Nullable HerosValues<Node, Fact, Method, Value> values;

  public DropInIde(
      ProblemParts<Node, Fact, Method> problem,
      EdgeFunctions<Node, Fact, Method, Value> labels,
      MeetLattice<Value> lattice,
      EdgeFunction<Value> allTop) {
    seeds = problem.seeds();
    computesValues = problem.computesValues();
    this.lattice = lattice;
    returnsPastSeeds = problem.returnsPastSeeds();
    graph = new LabelledSupergraph<>(problem, labels, allTop);
    table = new SeededIde<>(graph, graph, this::returnToEveryCaller, Deadline.never());
  }

  public void solve() {
    if (returnsPastSeeds) {
      // A method stops returning past its seeds once it has a caller, so Heros's order matters.
      table.goBreadthFirst();
    }
    seeds.forEach(
        (node, facts) -> {
          int at = graph.nodes.add(node);
          facts.forEach(fact -> table.seed(at, graph.facts.add(at, fact), graph.identity()));
          table.assume(at, ZERO, graph.identity());
        });
    table.run();
    if (computesValues) {
      HerosValues<Node, Fact, Method, Value> found = new HerosValues<>(graph, table, lattice);
      seeds.forEach(
          (node, facts) ->
              facts.forEach(fact -> found.seed(graph.nodes.add(node), graph.facts.number(fact))));
      unbalancedSites.forEach(site -> found.seed(site, ZERO));
      found.spread();
      values = found;
    }
  }

  // Heros tells a problem of a return to nowhere by passing null for the call and its return site.
  @SuppressWarnings("NullAway")
  private void returnToEveryCaller(int exit, int fact, EdgeFunction<Value> function) {
    if (!returnsPastSeeds) {
      return;
    }
    Method method = graph.methods.get(graph.procedureOf(exit));
    Collection<Node> callers = graph.icfg.getCallersOf(method);
    for (Node call : callers) {
      graph.returnFrom(
          graph.nodes.add(call),
          exit,
          fact,
          (site, target, back) -> {
            table.seed(site, target, function.composeWith(back));
            unbalancedSites.add(site);
          });
    }
    if (callers.isEmpty()) {
      graph
          .flow
          .getReturnFlowFunction(null, method, graph.nodes.get(exit), null)
          .computeTargets(graph.facts.at(exit, fact));
    }
  }

  public @Nullable Value resultAt(Node node, Fact fact) {
    int at = graph.nodes.find(node);
    int number = graph.facts.find(fact);
    return values == null || at == Numbering.ABSENT || number == Numbering.ABSENT
        ? null
        : values.valueAt(at, number, values.isPlain(at));
  }

  public Map<Fact, Value> resultsAt(Node node) {
    int at = graph.nodes.find(node);
    HerosValues<Node, Fact, Method, Value> known = values;
    if (known == null || at == Numbering.ABSENT) {
      return Map.of();
    }
    boolean plain = known.isPlain(at);
    Map<Fact, Value> results = new LinkedHashMap<>();
    table.forEachFact(
        at,
        fact -> {
          Value value = fact == ZERO ? null : known.valueAt(at, fact, plain);
          if (value != null) {
            results.put(graph.facts.at(at, fact), value);
          }
        });
    return Collections.unmodifiableMap(results);
  }
}
