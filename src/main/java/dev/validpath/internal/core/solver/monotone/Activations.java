package dev.validpath.internal.core.solver.monotone;

import dev.validpath.internal.core.dataflow.Effort;
import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.core.dataflow.MonotoneSolution;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.core.solver.monotone.Activation.Call;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The contexts that are still called at the end. Those of states that grew on are left behind. */
final class Activations<State> implements MonotoneSolution<State> {
  private final Supergraph graph;
  private final Lattice<State> lattice;
  private final Effort effort;
  private final Int2ObjectOpenHashMap<List<Context<State>>> byProcedure =
      new Int2ObjectOpenHashMap<>();
  private final Int2ObjectOpenHashMap<State> joined = new Int2ObjectOpenHashMap<>();

  Activations(
      Supergraph graph, Lattice<State> lattice, List<Call<State>> fromOutside, Effort effort) {
    this.graph = graph;
    this.lattice = lattice;
    this.effort = effort;
    reachable(fromOutside)
        .forEach(
            context ->
                byProcedure
                    .computeIfAbsent(context.procedure, unused -> new ArrayList<>())
                    .add(context));
  }

  /** Searches breadth first from the outside world, and notes how each context is reached. */
  static <State> List<Activation<State>> reachable(List<Call<State>> fromOutside) {
    Set<Activation<State>> found = new LinkedHashSet<>();
    Deque<Call<State>> pending = new ArrayDeque<>(fromOutside);
    while (!pending.isEmpty()) {
      Call<State> call = pending.poll();
      Activation<State> context = call.target;
      if (context != null && found.add(context)) {
        context.reachedBy = call;
        for (int node : context.nodes) {
          pending.addAll(context.callsAt(node));
        }
      }
    }
    return List.copyOf(found);
  }

  @Override
  public List<Context<State>> contextsOf(int procedure) {
    return byProcedure.getOrDefault(procedure, List.of());
  }

  @Override
  public State stateAt(int node) {
    return joined.computeIfAbsent(
        node,
        unused ->
            contextsOf(graph.procedureOf(node)).stream()
                .map(context -> context.stateAt(node))
                .reduce(lattice.bottom(), lattice::join));
  }

  @Override
  public Effort effort() {
    return effort;
  }
}
