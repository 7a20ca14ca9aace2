package dev.validpath.internal.core.solver.monotone;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.dataflow.Effort;
import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.core.dataflow.MonotoneProblem;
import dev.validpath.internal.core.dataflow.MonotoneSolution;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.core.solver.monotone.Activation.Call;
import dev.validpath.internal.support.Deadline;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The worklist solver for monotone problems. A {@link ContextPolicy} says which calls share a
 * context, and results go back only to the calls that were given that context.
 *
 * <p>States only ever grow: what a call yields is joined with what it yielded before, even if its
 * context has changed since. {@link Narrowing} then takes back what widening overshot.
 */
final class MonotoneSolver<State> {
  /** How often a context's entry, exits or loops may grow before that is sped up by widening. */
  private static final int JOINS_BEFORE_WIDENING = 8;

  private static final int LOOP_JOINS_BEFORE_WIDENING = 2;

  private final Supergraph graph;
  private final MonotoneProblem<State> problem;
  private final Lattice<State> lattice;
  private final Deadline deadline;
  private final Ordering ordering;
  private final ContextPolicy<State> policy;
  private final List<Activation<State>> contexts = new ArrayList<>();
  private final List<Call<State>> fromOutside = new ArrayList<>();
  private final Deque<Activation<State>> worklist = new ArrayDeque<>();
  private final Deque<Call<State>> unassigned = new ArrayDeque<>();
  private int steps;

  MonotoneSolver(
      Supergraph graph,
      MonotoneProblem<State> problem,
      Function<MonotoneSolver<State>, ContextPolicy<State>> policy,
      Deadline deadline) {
    this.graph = graph;
    this.problem = problem;
    this.deadline = deadline;
    lattice = problem.lattice();
    ordering = new Ordering(graph);
    this.policy = policy.apply(this);
  }

  Supergraph graph() {
    return graph;
  }

  MonotoneSolution<State> solve() {
    for (int entry : graph.entries()) {
      Call<State> call = new Call<>(null, -1, entry, problem.enter(entry));
      fromOutside.add(call);
      assign(call);
    }
    while (!worklist.isEmpty() || !unassigned.isEmpty()) {
      if (unassigned.isEmpty()) {
        step(worklist.getFirst());
      } else {
        reassign(unassigned.poll());
      }
    }
    if (problem.widens()) {
      new Narrowing<>(graph, problem, ordering, deadline).improve(fromOutside);
    }
    int longest =
        policy.hasCallStrings()
            ? contexts.stream().mapToInt(context -> context.string.length()).max().orElse(0)
            : -1;
    return new Activations<>(
        graph,
        lattice,
        fromOutside,
        new Effort(contexts.size(), longest, policy.mergedProcedures()));
  }

  Activation<State> newContext(int procedure, CallString string) {
    Activation<State> context = new Activation<>(procedure, string, ordering, lattice.bottom());
    contexts.add(context);
    return context;
  }

  Activation<State> newOverflow(int procedure, CallString string) {
    Activation<State> context = newContext(procedure, string);
    context.overflow = true;
    return context;
  }

  /** Takes a call away from its context, and has the policy choose for it again. */
  void selectAgain(Call<State> call) {
    requireNonNull(call.target).callers.remove(call);
    call.target = null;
    unassigned.add(call);
  }

  private void reassign(Call<State> call) {
    if (call.target == null) {
      assign(call);
      revisit(call);
    }
  }

  private void revisit(Call<State> call) {
    if (call.caller != null) {
      call.caller.pending.set(ordering.position(call.node));
      schedule(call.caller, false);
    }
  }

  /** A callee goes first, so that its caller can go on with its finished results. */
  private void schedule(Activation<State> context, boolean first) {
    if (!context.scheduled) {
      context.scheduled = true;
      if (first) {
        worklist.addFirst(context);
      } else {
        worklist.addLast(context);
      }
    }
  }

  private void step(Activation<State> context) {
    if ((steps++ & 0x3FF) == 0) {
      deadline.check();
    }
    int position = context.pending.nextSetBit(0);
    if (position < 0) {
      worklist.removeFirst();
      context.scheduled = false;
      if (context.exitsChanged) {
        context.exitsChanged = false;
        context.callers.forEach(this::revisit);
      }
      return;
    }
    context.pending.clear(position);
    int node = context.nodes[position];
    State state = context.states.get(position);
    if (graph.callees(node).length > 0) {
      call(context, node, state);
      if (worklist.getFirst() != context) {
        context.pending.set(position);
        return;
      }
    }
    for (int successor : graph.successors(node)) {
      int target = ordering.position(successor);
      boolean exits = graph.isExit(successor);
      State arriving = along(graph, problem, context, node, successor);
      State old = context.states.get(target);
      State grown = lattice.join(old, arriving);
      if (!grown.equals(old)) {
        boolean widens =
            exits
                ? ++context.exitChanges > JOINS_BEFORE_WIDENING
                : target <= position && ++context.loopChanges > LOOP_JOINS_BEFORE_WIDENING;
        context.states.set(target, widens ? lattice.widen(old, grown) : grown);
        context.pending.set(target);
        context.exitsChanged |= exits;
      }
    }
  }

  /** What an edge brings to a successor, with what the node's callees return there. */
  static <State> State along(
      Supergraph graph,
      MonotoneProblem<State> problem,
      Activation<State> context,
      int node,
      int successor) {
    Lattice<State> lattice = problem.lattice();
    State state = context.stateAt(node);
    State arriving = problem.normal(node, successor, state);
    for (Call<State> call : context.callsAt(node)) {
      Activation<State> callee = call.target;
      for (int exit : graph.exits(call.callee)) {
        State atExit = callee == null ? lattice.bottom() : callee.stateAt(exit);
        if (!atExit.equals(lattice.bottom()) && graph.returnsTo(node, exit, successor)) {
          arriving = lattice.join(arriving, problem.returned(node, exit, successor, state, atExit));
        }
      }
    }
    return arriving;
  }

  private void call(Activation<State> context, int node, State state) {
    List<Call<State>> calls =
        context.calls.computeIfAbsent(
            node,
            unused ->
                IntStream.of(graph.callees(node))
                    .mapToObj(callee -> new Call<>(context, node, callee, lattice.bottom()))
                    .toList());
    for (Call<State> call : calls) {
      State passed = lattice.join(call.passed, problem.call(node, call.callee, state));
      if (!passed.equals(call.passed)) {
        call.passed = passed;
        assign(call);
      }
    }
  }

  private void assign(Call<State> call) {
    if (call.target != null) {
      call.target.callers.remove(call);
    }
    Activation<State> callee = policy.select(call);
    call.target = callee;
    if (callee == null) {
      return;
    }
    State old = callee.entry();
    State grown = lattice.join(old, call.passed);
    if (!grown.equals(old)) {
      policy.entryGrows(callee);
      callee.states.set(
          0, ++callee.entryChanges > JOINS_BEFORE_WIDENING ? lattice.widen(old, grown) : grown);
      callee.pending.set(0);
      schedule(callee, call.caller != null);
    }
    callee.callers.add(call);
  }
}
