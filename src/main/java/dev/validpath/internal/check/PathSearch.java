package dev.validpath.internal.check;

import dev.validpath.internal.dataflow.FlowFunctions;
import dev.validpath.internal.dataflow.IfdsProblem;
import dev.validpath.internal.dataflow.IfdsSolution;
import dev.validpath.internal.program.Node;
import dev.validpath.internal.program.Program;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds a shortest valid path from a fact's origin to a node, by walking the solution backwards.
 * Entering a callee at its exit pushes the call, and leaving at its start must pop that same call.
 */
final class PathSearch {
  private static final int MOST_STEPS = 20_000;

  /** The calls that have been entered backwards, innermost first. */
  private record Stack(Node call, @Nullable Stack below, int hash) {
    @Override
    public int hashCode() {
      return hash;
    }
  }

  private record State(int node, int fact, @Nullable Stack stack) {}

  private record Visit(Step step, @Nullable Stack stack) {}

  private final Program program;
  private final IfdsProblem problem;
  private final IfdsSolution solution;

  PathSearch(Program program, IfdsProblem problem, IfdsSolution solution) {
    this.program = program;
    this.problem = problem;
    this.solution = solution;
  }

  /** The first step of a path, whose fact is zero; null if none was found in reasonable time. */
  @Nullable Step find(Node node, int fact) {
    Deque<Visit> pending =
        new ArrayDeque<>(List.of(new Visit(new Step(Step.Kind.END, node, fact, null, null), null)));
    Set<State> seen = new HashSet<>();
    while (!pending.isEmpty() && seen.size() < MOST_STEPS) {
      Visit visit = pending.poll();
      if (visit.step().fact() == FlowFunctions.ZERO) {
        return visit.step();
      }
      stepBack(
          visit,
          earlier -> {
            if (seen.add(
                new State(earlier.step().node().id(), earlier.step().fact(), earlier.stack()))) {
              pending.add(earlier);
            }
          });
    }

    return null;
  }

  private void stepBack(Visit visit, Consumer<Visit> out) {
    Step step = visit.step();
    Stack stack = visit.stack();
    int here = step.node().id();
    int procedure = program.procedureOf(here);
    if (step.node().index() == 0) {
      for (int call : stack == null ? program.callers(procedure) : new int[] {stack.call().id()}) {
        forEachSource(
            call,
            step.fact(),
            (fact, facts) -> problem.call(call, procedure, fact, facts),
            fact ->
                out.accept(
                    new Visit(
                        new Step(Step.Kind.CALL, program.node(call), fact, null, step),
                        stack == null ? null : stack.below())));
      }
      if (stack == null && program.isEntry(procedure)) {
        problem.enter(
            procedure,
            fact -> {
              if (fact == step.fact()) {
                out.accept(
                    new Visit(
                        new Step(Step.Kind.ENTER, step.node(), FlowFunctions.ZERO, null, step),
                        null));
              }
            });
      }
    }
    for (int before : program.predecessors(here)) {
      Node node = program.node(before);
      if (!problem.touches(before, step.fact()) && solution.holds(before, step.fact())) {
        out.accept(new Visit(new Step(Step.Kind.NORMAL, node, step.fact(), null, step), stack));
      }
      forEachSource(
          before,
          step.fact(),
          (fact, facts) -> problem.normal(before, here, fact, facts),
          fact -> out.accept(new Visit(new Step(Step.Kind.NORMAL, node, fact, null, step), stack)));
      for (int callee : program.callees(before)) {
        for (int exit : program.exits(callee)) {
          if (program.returnsTo(before, exit, here)) {
            forEachSource(
                exit,
                step.fact(),
                (fact, facts) -> problem.returned(before, exit, here, fact, facts),
                fact ->
                    out.accept(
                        new Visit(
                            new Step(Step.Kind.RETURN, program.node(exit), fact, node, step),
                            new Stack(node, stack, 31 * Objects.hashCode(stack) + before))));
          }
        }
      }
    }
  }

  /** Visits the touched facts at a node that a flow function turns into the wanted one. */
  private void forEachSource(
      int node, int wanted, BiConsumer<Integer, IntConsumer> flow, IntConsumer action) {
    IntArrayList candidates = new IntArrayList();
    solution.forEachTouched(node, candidates::add);

    candidates.sort(null);
    candidates.forEach(
        fact ->
            flow.accept(
                fact,
                yielded -> {
                  if (yielded == wanted) {
                    action.accept(fact);
                  }
                }));
  }
}
