package dev.validpath.internal.core.solver.monotone;

import dev.validpath.internal.core.dataflow.MonotoneProblem;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.support.LimitExceeded;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sharir and Pnueli's call strings (1981): a context is a procedure with the calls that led to it.
 */
final class CallStringPolicy<State> implements ContextPolicy<State> {
  /** Whole call strings multiply at every level, so there is no use in going on past this. */
  static final int MAX_CALL_STRINGS = 50_000;

  private record Key(int procedure, CallString string) {}

  /** Makes the callee's string from the caller's; null if the call need not be followed. */
  interface Extension {
    @Nullable CallString of(CallString string, int call, int callee);
  }

  private final MonotoneSolver<State> solver;
  private final Extension extension;
  private final int limit;
  private final CallString empty = CallString.empty();
  private final Map<Key, Activation<State>> contexts = new HashMap<>();

  private CallStringPolicy(MonotoneSolver<State> solver, int limit, Extension extension) {
    this.solver = solver;
    this.limit = limit;
    this.extension = extension;
  }

  static <State> ContextPolicy<State> suffixes(MonotoneSolver<State> solver, int length) {
    return new CallStringPolicy<>(solver, Integer.MAX_VALUE, suffix(solver.graph(), length));
  }

  /** The last so many calls. A string that lost calls is marked, by living in a second trie. */
  static Extension suffix(Supergraph graph, int length) {
    CallString truncated = CallString.truncated();
    return (string, call, callee) -> {
      if (string.length() < length || length == 0) {
        return length == 0 ? string : string.then(call, graph);
      }
      CallString suffix = truncated;
      int[] calls = string.calls();
      for (int i = 1; i < calls.length; i++) {
        suffix = suffix.then(calls[i], graph);
      }
      return suffix.then(call, graph);
    };
  }

  /** Whole strings, which is inlining, and so impossible under recursion. */
  static <State> ContextPolicy<State> whole(MonotoneSolver<State> solver) {
    Supergraph graph = solver.graph();
    return new CallStringPolicy<>(
        solver,
        MAX_CALL_STRINGS,
        (string, call, callee) -> {
          List<Integer> stack =
              IntStream.of(string.then(call, graph).calls())
                  .map(graph::procedureOf)
                  .boxed()
                  .toList();
          if (stack.contains(callee)) {
            String cycle =
                stack.subList(stack.indexOf(callee), stack.size()).stream()
                    .map(graph::nameOf)
                    .collect(Collectors.joining(" -> "));
            throw new LimitExceeded(
                "cannot inline the recursion " + cycle + " -> " + graph.nameOf(callee));
          }
          return string.then(call, graph);
        });
  }

  /** Whole strings, up to the bound past which they are proved to add nothing. */
  static <State> ContextPolicy<State> bounded(
      MonotoneSolver<State> solver, MonotoneProblem<State> problem) {
    return new CallStringPolicy<>(
        solver,
        MAX_CALL_STRINGS,
        (string, call, callee) -> {
          int occurrences = string.occurrences(call);
          if (occurrences > 0 && problem.occurrenceBound(callee) == 0) {
            throw new LimitExceeded(
                "bounded call strings need a finite lattice, as "
                    + solver.graph().nameOf(callee)
                    + " is recursive");
          }
          return occurrences == 0 || occurrences < problem.occurrenceBound(callee)
              ? string.then(call, solver.graph())
              : null;
        });
  }

  @Override
  public @Nullable Activation<State> select(Activation.Call<State> call) {
    if (call.target != null) {
      return call.target;
    }
    CallString string =
        call.caller == null ? empty : extension.of(call.caller.string, call.node, call.callee);
    if (contexts.size() >= limit) {
      throw new LimitExceeded("needs more than " + limit + " call strings");
    }
    return string == null
        ? null
        : contexts.computeIfAbsent(
            new Key(call.callee, string), key -> solver.newContext(call.callee, string));
  }

  @Override
  public boolean hasCallStrings() {
    return true;
  }
}
