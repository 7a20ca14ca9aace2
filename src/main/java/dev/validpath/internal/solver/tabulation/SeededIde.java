package dev.validpath.internal.solver.tabulation;

import dev.validpath.internal.dataflow.FlowFunctions;
import dev.validpath.internal.work.Deadline;
import java.util.function.IntConsumer;

/** The jump functions of any exploration, from seeds that count as reached from the zero fact. */
public final class SeededIde<Label> {
  /** Receives a jump function with the fact at one of its ends. */
  public interface Jumps<Label> {
    void accept(int fact, Label function);
  }

  /** Hears of the exits that seeds reach in a procedure that nothing has called with zero. */
  public interface UnmatchedExits<Label> {
    void reached(int exit, int fact, Label function);
  }

  private final IdeTabulation<Label> table;

  public SeededIde(
      ExplodedSupergraph<Label> exploration,
      EdgeAlgebra<Label> algebra,
      UnmatchedExits<Label> unmatched,
      Deadline deadline) {
    table =
        new IdeTabulation<>(exploration, algebra, deadline) {
          @Override
          void left(int context, int exit, Label function) {
            if (!isCalled(context)) {
              unmatched.reached(
                  vertices.get(exit, Vertices.NODE), vertices.get(exit, Vertices.FACT), function);
            }
          }
        };
  }

  public void seed(int node, int fact, Label function) {
    table.propagate(zeroContext(node), table.vertices.findOrAdd(node, fact), function);
  }

  /** Records a jump function from zero without following it. */
  public void assume(int node, int fact, Label function) {
    table.record(zeroContext(node), table.vertices.findOrAdd(node, fact), function);
  }

  /** Makes {@link #forEachFact} list a fact, even if no jump function leads to it. */
  public void mention(int node, int fact) {
    table.vertices.findOrAdd(node, fact);
  }

  private int zeroContext(int node) {
    return table.context(table.exploration.procedureOf(node), FlowFunctions.ZERO);
  }

  /** Processes path edges in the order of their discovery, which is slower. */
  public void goBreadthFirst() {
    table.newestFirst = false;
  }

  public void run() {
    table.run();
  }

  public void forEachFact(int node, IntConsumer action) {
    table.vertices.forEachFact(node, action);
  }

  /** Lists the jump functions to a node and fact, each with the fact that it starts from. */
  public void forEachJumpTo(int node, int fact, Jumps<Label> action) {
    int jump = table.vertices.get(table.vertices.find(node, fact), Vertices.FIRST_PATH_EDGE);
    for (; jump != Rows.NONE; jump = table.jumps.get(jump, Tabulation.NEXT)) {
      action.accept(
          table.contexts.get(table.jumps.get(jump, Tabulation.CONTEXT), Tabulation.ENTRY_FACT),
          table.jumpFunction(jump));
    }
  }
}
