package dev.validpath.internal.core.solver.tabulation;

import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.Shares;
import java.util.function.IntConsumer;

/** The IFDS tabulation of any exploration, from seeds that count as reached from the zero fact. */
public final class SeededIfds {
  private final IfdsTabulation table;

  public SeededIfds(ExplodedSupergraph<Unlabelled> exploration, Deadline deadline) {
    table = new IfdsTabulation(exploration, Shares.one(), deadline, IfdsTabulation.Listener.NONE);
  }

  public void seed(int node, int fact) {
    table.open(
        table.context(table.exploration.procedureOf(node), FlowFunctions.ZERO),
        table.vertices.findOrAdd(node, fact));
  }

  public void run() {
    table.run();
  }

  public boolean holds(int node, int fact) {
    return table.vertices.find(node, fact) != Rows.NONE;
  }

  public void forEachFact(int node, IntConsumer action) {
    table.vertices.forEachFact(node, action);
  }
}
