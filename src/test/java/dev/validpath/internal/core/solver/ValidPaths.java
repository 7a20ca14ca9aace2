package dev.validpath.internal.core.solver;

import dev.validpath.internal.core.dataflow.EdgeSink;
import dev.validpath.internal.core.dataflow.IdeProblem;
import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.dataflow.Supergraph;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * The definition, by brute force: runs a problem along every valid path with an explicit call
 * stack. It has no summaries and no sparseness. Each state carries a value, for IDE problems.
 */
public final class ValidPaths<Value> {
  /** How one edge of the exploded supergraph is crossed. */
  public interface Semantics<Value> {
    void enter(int procedure, BiConsumer<Integer, Value> out);

    void normal(int node, int successor, int fact, Value value, BiConsumer<Integer, Value> out);

    void call(int call, int callee, int fact, Value value, BiConsumer<Integer, Value> out);

    void returned(
        int call, int exit, int site, int fact, Value value, BiConsumer<Integer, Value> out);
  }

  private record State<Value>(List<Integer> stack, int node, int fact, Value value) {}

  private final Set<State<Value>> seen = new HashSet<>();
  private final Deque<State<Value>> pending = new ArrayDeque<>();
  private final Map<List<Integer>, Set<Value>> reached = new HashMap<>();

  /** Explores the paths whose call stack never grows past the depth. */
  public ValidPaths(Supergraph graph, Semantics<Value> flow, Value ofZero, int depth) {
    for (int entry : graph.entries()) {
      arrive(List.of(), graph.start(entry)).accept(0, ofZero);
      flow.enter(entry, arrive(List.of(), graph.start(entry)));
    }
    while (!pending.isEmpty()) {
      State<Value> state = pending.poll();
      int node = state.node();
      List<Integer> stack = state.stack();
      for (int successor : graph.successors(node)) {
        flow.normal(
            node,
            successor,
            state.fact(),
            state.value(),
            keepingZero(state, arrive(stack, successor)));
      }
      for (int callee : stack.size() < depth ? graph.callees(node) : new int[0]) {
        List<Integer> deeper = Stream.concat(stack.stream(), Stream.of(node)).toList();
        flow.call(
            node,
            callee,
            state.fact(),
            state.value(),
            keepingZero(state, arrive(deeper, graph.start(callee))));
      }
      if (graph.isExit(node) && !stack.isEmpty()) {
        int call = stack.get(stack.size() - 1);
        for (int site : graph.successors(call)) {
          if (graph.returnsTo(call, node, site)) {
            flow.returned(
                call,
                node,
                site,
                state.fact(),
                state.value(),
                arrive(List.copyOf(stack.subList(0, stack.size() - 1)), site));
          }
        }
      }
    }
  }

  public static ValidPaths<Boolean> of(Supergraph graph, IfdsProblem problem, int depth) {
    return new ValidPaths<>(
        graph,
        new Semantics<>() {
          @Override
          public void enter(int procedure, BiConsumer<Integer, Boolean> out) {
            problem.enter(procedure, each -> out.accept(each, true));
          }

          @Override
          public void normal(
              int node, int successor, int fact, Boolean value, BiConsumer<Integer, Boolean> out) {
            problem.normal(node, successor, fact, each -> out.accept(each, true));
          }

          @Override
          public void call(
              int call, int callee, int fact, Boolean value, BiConsumer<Integer, Boolean> out) {
            problem.call(call, callee, fact, each -> out.accept(each, true));
          }

          @Override
          public void returned(
              int call,
              int exit,
              int site,
              int fact,
              Boolean value,
              BiConsumer<Integer, Boolean> out) {
            problem.returned(call, exit, site, fact, each -> out.accept(each, true));
          }
        },
        true,
        depth);
  }

  public static <Value> ValidPaths<Value> of(
      Supergraph graph, IdeProblem<Value> problem, int depth) {
    return new ValidPaths<>(
        graph,
        new Semantics<>() {
          private EdgeSink<Value> from(Value value, BiConsumer<Integer, Value> out) {
            return (fact, function) -> out.accept(fact, function.apply(value));
          }

          @Override
          public void enter(int procedure, BiConsumer<Integer, Value> out) {
            problem.enter(procedure, from(problem.valueOfZero(), out));
          }

          @Override
          public void normal(
              int node, int successor, int fact, Value value, BiConsumer<Integer, Value> out) {
            problem.normal(node, successor, fact, from(value, out));
          }

          @Override
          public void call(
              int call, int callee, int fact, Value value, BiConsumer<Integer, Value> out) {
            problem.call(call, callee, fact, from(value, out));
          }

          @Override
          public void returned(
              int call, int exit, int site, int fact, Value value, BiConsumer<Integer, Value> out) {
            problem.returned(call, exit, site, fact, from(value, out));
          }
        },
        problem.valueOfZero(),
        depth);
  }

  private BiConsumer<Integer, Value> keepingZero(
      State<Value> state, BiConsumer<Integer, Value> out) {
    if (state.fact() == 0) {
      out.accept(0, state.value());
    }
    return out;
  }

  private BiConsumer<Integer, Value> arrive(List<Integer> stack, int node) {
    return (fact, value) -> {
      State<Value> state = new State<>(stack, node, fact, value);
      if (seen.add(state)) {
        pending.add(state);
        reached.computeIfAbsent(List.of(node, fact), unused -> new HashSet<>()).add(value);
      }
    };
  }

  /** The values with which paths bring the fact to the node. */
  public Set<Value> at(int node, int fact) {
    return reached.getOrDefault(List.of(node, fact), Set.of());
  }
}
