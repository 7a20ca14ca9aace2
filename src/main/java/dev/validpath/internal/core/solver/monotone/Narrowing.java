package dev.validpath.internal.core.solver.monotone;

import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.core.dataflow.MonotoneProblem;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.core.solver.monotone.Activation.Call;
import dev.validpath.internal.support.Deadline;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * The descending iteration of Cousot and Cousot (POPL 1977). It recomputes each state from its
 * predecessors a few times, with every call held to the context that it ended up with. Starting
 * from a fixed point, every round is sound and at least as precise.
 */
record Narrowing<State>(
    Supergraph graph, MonotoneProblem<State> problem, Ordering ordering, Deadline deadline) {
  private static final int MAX_ROUNDS = 6;

  void improve(List<Call<State>> fromOutside) {
    List<Activation<State>> live = Activations.reachable(fromOutside);
    Set<Activation<State>> stale = new HashSet<>(live);
    for (int round = 0; round < MAX_ROUNDS && !stale.isEmpty(); round++) {
      for (Activation<State> context : live) {
        deadline.check();
        if (stale.remove(context)) {
          improve(context, stale);
        }
      }
    }
  }

  private void improve(Activation<State> context, Set<Activation<State>> stale) {
    Lattice<State> lattice = problem.lattice();
    for (int position = 0; position < context.nodes.length; position++) {
      int node = context.nodes[position];
      State state = position == 0 ? entryOf(context) : lattice.bottom();
      for (int before : graph.predecessors(node)) {
        if (!context.stateAt(before).equals(lattice.bottom())) {
          state = lattice.join(state, MonotoneSolver.along(graph, problem, context, before, node));
        }
      }
      State old = context.states.get(position);
      if (!state.equals(old) && lattice.isBelow(state, old)) {
        context.states.set(position, state);
        stale.add(context);
        if (graph.isExit(node)) {
          context.callers.stream()
              .map(call -> call.caller)
              .filter(Objects::nonNull)
              .forEach(stale::add);
        }
        for (Call<State> call : context.callsAt(node)) {
          call.passed =
              state.equals(lattice.bottom()) ? state : problem.call(node, call.callee, state);
          if (call.target != null) {
            stale.add(call.target);
          }
        }
      }
    }
  }

  private State entryOf(Activation<State> context) {
    State entry = problem.lattice().bottom();
    for (Call<State> call : context.callers) {
      if (call.caller == null || call.caller.reachedBy != null) {
        entry = problem.lattice().join(entry, call.passed);
      }
    }
    return entry;
  }
}
