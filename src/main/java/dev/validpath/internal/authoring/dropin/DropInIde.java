package dev.validpath.internal.authoring.dropin;

import dev.validpath.internal.core.dataflow.Numbering;
import heros.EdgeFunction;
import heros.EdgeFunctions;
import heros.MeetLattice;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Solves a user's Heros IDE problem, to the results that Heros gives. */
public final class DropInIde<Node, Fact, Method, Value> {
  private final ProblemGraph<Node, Fact, Method, Value> graph;
  private final HerosValues<Node, Fact, Method, Value> values;

  private DropInIde(ProblemGraph<Node, Fact, Method, Value> graph, MeetLattice<Value> lattice) {
    this.graph = graph;
    values =
        new HerosValues<>(
            lattice,
            graph.problem.computesValues()
                ? graph.problem.icfg().allNonCallStartNodes()
                : Set.of());
  }

  public static <Node, Fact, Method, Value> DropInIde<Node, Fact, Method, Value> solve(
      ProblemParts<Node, Fact, Method> problem,
      EdgeFunctions<Node, Fact, Method, Value> labels,
      MeetLattice<Value> lattice,
      EdgeFunction<Value> allTop,
      int threads) {
    var graph = new ProblemGraph<>(problem, labels, threads);
    var unbalancedSites = PagedTabulation.solve(graph, new JumpAlgebra<>(allTop));
    if (problem.computesValues()) {
      ValuePropagation.run(graph, lattice, unbalancedSites);
    }
    return new DropInIde<>(graph, lattice);
  }

  public @Nullable Value resultAt(Node node, Fact fact) {
    NodeTable<Node, Fact, Method, Value> at = graph.find(node);
    int number = at == null ? Numbering.ABSENT : at.method.facts.find(fact);
    return at == null || number == Numbering.ABSENT
        ? null
        : values.valueAt(at, number, values.isPlain(node));
  }

  public Map<Node, Map<Fact, Value>> allResults() {
    return graph.collect(this::resultsAt, Map::isEmpty);
  }

  public Work work() {
    return graph.work();
  }

  ProblemGraph<Node, Fact, Method, Value> graph() {
    return graph;
  }

  public Map<Fact, Value> resultsAt(Node node) {
    NodeTable<Node, Fact, Method, Value> at = graph.find(node);
    if (at == null) {
      return Map.of();
    }
    boolean plain = values.isPlain(node);
    IntArrayList facts = new IntArrayList(at.factCount());
    List<Value> found = new ArrayList<>(at.factCount());
    at.forEachFact(
        fact -> {
          Value value = fact == MethodTable.ZERO ? null : values.valueAt(at, fact, plain);
          if (value != null) {
            facts.add(fact);
            found.add(value);
          }
        });
    return new FactSet<>(at, facts).to(found);
  }
}
