package dev.validpath.internal.authoring.flow;

import static java.util.Objects.requireNonNull;

import dev.validpath.analysis.JoinLattice;
import dev.validpath.internal.core.solver.tabulation.TracedIfds;
import dev.validpath.internal.core.solver.tabulation.ValuesAsFacts;
import dev.validpath.internal.support.Deadline;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds the states of the shared cells, in rounds of one tabulation: what a round writes to a cell,
 * the next reads wherever the cell is read. The tabulation then holds a path to every fact.
 */
final class SharedStates<State> {
  /** A write that gives a shared cell a state. */
  record Write<State>(int node, int pair, State state) {}

  final ValuesAsFacts<Optional<State>> pairs;
  final TracedIfds traced;

  private final FlowTables<State> tables;

  /** By the fact for reading the cell, the first write of each state. */
  private final Map<Integer, List<Write<State>>> writes = new HashMap<>();

  /** By the pair that reads a state, the write of that state. */
  private final Map<Integer, Write<State>> causes = new HashMap<>();

  private int added;

  SharedStates(FlowTables<State> tables, Deadline deadline) {
    this(
        tables,
        new ValuesAsFacts<>(tables.graph, new FlowProblem<>(tables, Map.of(), null)),
        deadline);
    for (int known = -1; known < added; ) {
      known = added;
      traced.forEachNewVertex(
          (node, pair) -> {
            if (SharedCells.isWrite(pairs.factOf(pair))) {
              deadline.check();
              publish(
                  SharedCells.readOf(pairs.factOf(pair)),
                  new Write<>(node, pair, pairs.valueOf(pair).orElseThrow()));
            }
          });
      traced.runRound();
    }
  }

  /** Solves the first round alone, in which no shared cell has a state. */
  SharedStates(FlowTables<State> tables, ValuesAsFacts<Optional<State>> pairs, Deadline deadline) {
    this.tables = tables;
    this.pairs = pairs;
    traced = new TracedIfds(tables.graph, pairs, deadline);
  }

  private void publish(int written, Write<State> write) {
    IntArrayList pending = IntArrayList.of(written);
    while (!pending.isEmpty()) {
      int cell = pending.popInt();
      List<Write<State>> known = writes.computeIfAbsent(cell, unused -> new ArrayList<>(1));
      if (known.stream().noneMatch(each -> each.state().equals(write.state()))) {
        known.add(write);
        tables.readers.forEachTarget(
            cell,
            node -> {
              int pair = pairs.pair(node, cell, Optional.of(write.state()));
              causes.putIfAbsent(pair, write);
              traced.add(node, pair);
              added++;
            });
        tables.cells.forEachCovering(cell, pending::push);
      }
    }
  }

  List<Write<State>> writesTo(int cell) {
    return writes.getOrDefault(cell, List.of());
  }

  Write<State> causeOf(int pair) {
    return requireNonNull(causes.get(pair));
  }

  /** The state of each cell that has one. */
  Map<Integer, State> joined() {
    JoinLattice<State> lattice = tables.semantics.specification().lattice();
    Map<Integer, State> states = new HashMap<>();
    writes.forEach(
        (cell, all) -> all.forEach(write -> states.merge(cell, write.state(), lattice::join)));
    return states;
  }
}
