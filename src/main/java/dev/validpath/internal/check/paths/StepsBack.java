package dev.validpath.internal.check.paths;

import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.dataflow.IfdsSolution;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.program.Program;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/**
 * The edges that lead to a step, as far as the solution has them. Entering a callee at its exit
 * opens a scope, and leaving at its start must go back to that scope's call, so paths stay valid.
 */
record StepsBack(Program program, IfdsProblem problem, IfdsSolution solution) {
  private static final int ZERO = FlowFunctions.ZERO;

  void forEach(Step step, Consumer<Step> out) {
    if (step.node().index() == 0) {
      fromCallers(step, out);
    }
    int here = step.node().id();
    for (int before : program.predecessors(here)) {
      Node node = program.node(before);
      if (step.fact() == ZERO
          || (!problem.touches(before, step.fact())
              && (hasJumpedTo(here, step.fact()) || solution.holds(before, step.fact())))) {
        out.accept(new Step(Step.Kind.NORMAL, node, step.fact(), null, step.scope(), step));
      }
      if (step.fact() != ZERO) {
        forEachSource(
            before,
            step.fact(),
            (fact, facts) -> problem.normal(before, here, fact, facts),
            fact -> out.accept(new Step(Step.Kind.NORMAL, node, fact, null, step.scope(), step)));
        fromCallees(node, step, out);
      }
    }
  }

  private void fromCallees(Node call, Step step, Consumer<Step> out) {
    int site = step.node().id();
    for (int callee : program.callees(call.id())) {
      for (int exit : program.exits(callee)) {
        if (program.returnsTo(call.id(), exit, site)) {
          forEachSource(
              exit,
              step.fact(),
              (fact, facts) -> problem.returned(call.id(), exit, site, fact, facts),
              fact ->
                  out.accept(
                      new Step(
                          Step.Kind.RETURN,
                          program.node(exit),
                          fact,
                          call,
                          step.scope().into(call),
                          step)));
        }
      }
    }
  }

  private void fromCallers(Step step, Consumer<Step> out) {
    int procedure = step.node().procedure().id();
    Node open = step.scope().call();
    for (int call : open == null ? program.callers(procedure) : new int[] {open.id()}) {
      IntConsumer from =
          fact ->
              out.accept(
                  new Step(
                      Step.Kind.CALL, program.node(call), fact, null, step.scope().out(), step));
      if (step.fact() == ZERO) {
        from.accept(ZERO);
      } else {
        forEachSource(
            call, step.fact(), (fact, facts) -> problem.call(call, procedure, fact, facts), from);
      }
    }
    if (open == null && program.isEntry(procedure)) {
      IntSet given = new IntOpenHashSet(new int[] {ZERO});
      if (step.fact() != ZERO) {
        problem.enter(procedure, given::add);
      }
      if (given.contains(step.fact())) {
        out.accept(new Step(Step.Kind.ENTER, step.node(), ZERO, null, step.scope(), step));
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

  /**
   * A sparse solution finds a fact by walking back to where it was touched. That need not be done
   * at each step.
   */
  private boolean hasJumpedTo(int node, int fact) {
    boolean[] touched = {false};
    solution.forEachTouched(node, each -> touched[0] |= each == fact);
    return !touched[0] && program.predecessors(node).length == 1;
  }
}
