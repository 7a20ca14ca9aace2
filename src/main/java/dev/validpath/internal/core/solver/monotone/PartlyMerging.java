package dev.validpath.internal.core.solver.monotone;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.dataflow.MonotoneProblem;
import dev.validpath.internal.core.dataflow.MonotoneSolution;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.support.Deadline;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/**
 * A solver that merges contexts at some calls only, for finding the merge that costs an answer. Any
 * other call gets a context for each value that it passes. Past the limit such a call is not
 * followed, so the answers may say too much: they are for this search alone.
 *
 * @param length of the call strings
 * @param byValue whether a merging call shares a context only past the limit, and not by its string
 */
public record PartlyMerging(int length, boolean byValue, int limit, Predicate<CallEdge> merges)
    implements LiftingEngine {
  /** A call node, or -1 for the outside world, with one callee. */
  public record CallEdge(int node, int callee) {}

  private record Key(int procedure, CallString string) {}

  @Override
  public <State> MonotoneSolution<State> solve(
      Supergraph graph, MonotoneProblem<State> problem, Deadline deadline) {
    return new MonotoneSolver<>(graph, problem, this::policy, deadline).solve();
  }

  private <State> ContextPolicy<State> policy(MonotoneSolver<State> solver) {
    CallString empty = CallString.empty();
    CallStringPolicy.Extension suffix = CallStringPolicy.suffix(solver.graph(), length);
    Map<Key, Activation<State>> shared = new HashMap<>();
    Map<Key, Map<State, Activation<State>>> apart = new HashMap<>();
    return call -> {
      CallString string =
          call.caller == null
              ? empty
              : requireNonNull(suffix.of(call.caller.string, call.node, call.callee));
      Key key = new Key(call.callee, string);
      Map<State, Activation<State>> known = apart.computeIfAbsent(key, unused -> new HashMap<>());
      boolean full = known.size() >= limit && !known.containsKey(call.passed);
      if ((full || !byValue) && merges.test(new CallEdge(call.node, call.callee))) {
        return shared.computeIfAbsent(key, unused -> solver.newContext(call.callee, string));
      }
      return full
          ? null
          : known.computeIfAbsent(call.passed, unused -> solver.newContext(call.callee, string));
    };
  }
}
