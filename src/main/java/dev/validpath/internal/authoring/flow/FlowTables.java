package dev.validpath.internal.authoring.flow;

import dev.validpath.analysis.JoinLattice;
import dev.validpath.internal.authoring.regions.FlowNode;
import dev.validpath.internal.authoring.regions.HeapGraph;
import dev.validpath.internal.authoring.regions.HeapGraphs;
import dev.validpath.internal.authoring.regions.Place;
import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.support.Deadline;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** All that is worked out about an analysis of a program before any solver runs. */
final class FlowTables<State> {
  final Program program;
  final ProgramSemantics<State> semantics;
  final FlowGraph graph;
  final SharedCells cells;
  final StateFunction<State> identity;
  final Lattice<Optional<State>> lattice;

  /** From the fact for reading a shared cell to the nodes that read it. */
  final FactRelation readers;

  private final List<FactFrame> frames;
  private final List<Transfer<State>> transfers = new ArrayList<>();
  private final BitSet touchingZero = new BitSet();

  FlowTables(Directives<State> directives, boolean everyVariable, Deadline deadline) {
    program = directives.program;
    Specification<State> specification = directives.specification;
    semantics = new ProgramSemantics<>(directives, everyVariable);
    HeapGraphs heaps = new HeapGraphs(program, semantics, deadline);
    graph = new FlowGraph(program, heaps);
    cells = new SharedCells(heaps.sharedRegions());
    identity = StateFunction.identity(specification.lattice());
    lattice = withTop(specification.lattice());
    frames =
        heaps.all().stream()
            .map(heap -> new FactFrame(heap, cells, specification.spreads()))
            .toList();
    FactRelation.Builder reading = new FactRelation.Builder();
    for (FlowNode node : heaps.nodes()) {
      if (node.id() % 1024 == 0) {
        deadline.check();
      }
      Transfer<State> transfer =
          new Transfer<>(node, graph.callees(node.id()), this::frame, semantics);
      transfers.add(transfer);
      if (!transfer.effects.isEmpty()) {
        touchingZero.set(node.id());
      }
      for (int fact : transfer.touched) {
        if (SharedCells.isShared(fact) && !SharedCells.isWrite(fact)) {
          reading.add(fact, node.id());
          touchingZero.set(node.id());
          for (int before : graph.predecessors(node.id())) {
            touchingZero.set(before);
          }
        }
      }
    }
    readers = reading.build();
  }

  private static <State> Lattice<Optional<State>> withTop(JoinLattice<State> states) {
    Optional<State> bottom = Optional.of(states.bottom());
    return new Lattice<>() {
      @Override
      public Optional<State> bottom() {
        return bottom;
      }

      @Override
      public Optional<State> join(Optional<State> one, Optional<State> other) {
        return one.flatMap(first -> other.map(second -> states.join(first, second)));
      }

      @Override
      public Optional<State> widen(Optional<State> old, Optional<State> next) {
        return old.flatMap(first -> next.map(second -> states.widen(first, second)));
      }
    };
  }

  private FactFrame frame(HeapGraph heap) {
    Procedure procedure = heap.procedure();
    return frames.get(procedure == null ? frames.size() - 1 : procedure.id());
  }

  FactFrame frame(Procedure procedure) {
    return frames.get(procedure.id());
  }

  Transfer<State> transfer(int node) {
    return transfers.get(node);
  }

  boolean touchesZero(int node) {
    return touchingZero.get(node);
  }

  /** The facts that say which state the value in a place has. */
  IntList factsOf(Node node, Place place) {
    FactFrame frame = frame(node.procedure());
    IntList facts = frame.sources(semantics.observed(place));
    facts.addAll(frame.sources(place));
    return facts;
  }
}
