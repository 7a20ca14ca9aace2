package dev.validpath.internal.analysis.shape;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.analysis.shape.Memory.Value;
import dev.validpath.internal.dataflow.Numbering;
import dev.validpath.internal.ir.Edge;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.logic.Canonical;
import dev.validpath.internal.logic.Structure;
import dev.validpath.internal.program.Program;
import dev.validpath.internal.solver.tabulation.ExplodedSupergraph;
import dev.validpath.internal.solver.tabulation.Unlabelled;
import dev.validpath.internal.work.Deadline;
import dev.validpath.internal.work.LimitExceeded;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The exploded supergraph whose facts are abstract memories. Those at one statement that have the
 * same entry and the same node names are joined (Manevich, Sagiv, Ramalingam and Field, SAS 2004).
 */
final class ShapeExploration implements ExplodedSupergraph<Unlabelled> {
  /**
   * The fact that stands for any memory at all. It is what follows a statement that is not
   * modelled.
   */
  static final int ANYTHING = 1;

  private static final int FIRST_STATE = 2;

  /** Past so many entries with the same node names, a procedure's are joined too. */
  private static final int MAX_LIKE_ENTRIES = 16;

  record State(int entry, Memory memory, IntList names) {}

  private record Likeness(
      int node, int entry, Map<Integer, Memory.Scalar> scalars, IntList names) {}

  private record Cut(int entry, LocalHeap local) {}

  final Map<Node, String> unmodelled = new LinkedHashMap<>();

  /** For each procedure that may lose an object, a point where one is lost and the heap there. */
  final Map<Procedure, Map.Entry<Node, Memory>> losses = new HashMap<>();

  final Map<Procedure, Set<Integer>> entries = new HashMap<>();

  private final Program program;
  private final HeapSteps statements;
  private final Heaps heaps;
  private final Registers registers;
  private final int maxStructures;
  private final boolean catches;
  private final Deadline deadline;
  private final Numbering<State> states = new Numbering<>();
  private final Map<Likeness, Integer> latest = new HashMap<>();
  private final Map<Likeness, List<Structure>> likeEntries = new HashMap<>();
  private final Map<List<Integer>, List<Cut>> cuts = new HashMap<>();
  private int structures;

  ShapeExploration(HeapSteps statements, int maxStructures, Deadline deadline) {
    this.deadline = deadline;
    this.statements = statements;
    this.maxStructures = maxStructures;
    program = statements.program();
    heaps = statements.heaps();
    registers = statements.registers();
    catches =
        IntStream.range(0, program.nodeCount())
            .anyMatch(node -> !program.node(node).handlers().isEmpty());
  }

  int structures() {
    return structures;
  }

  State state(int fact) {
    return states.get(fact - FIRST_STATE);
  }

  private int fact(State state) {
    deadline.check();
    int number = states.add(state);
    structures = Math.max(structures, number + 1);
    if (structures > maxStructures) {
      throw new LimitExceeded("more than " + maxStructures + " structures; see --max-structures");
    }
    return number + FIRST_STATE;
  }

  /** The fact at the start of a fresh JVM. */
  int emptyHeap() {
    return entryFact(-1, new Memory(new Structure(heaps.words.logic, 0), Map.of()));
  }

  private int entryFact(int start, Memory memory) {
    Canonical blurred = heaps.blur(memory.heap());
    List<Structure> like =
        likeEntries.computeIfAbsent(
            new Likeness(start, 0, memory.scalars(), blurred.names()), unused -> new ArrayList<>());
    Structure heap = blurred.structure();
    if (!like.contains(heap)) {
      heap = like.size() < MAX_LIKE_ENTRIES ? heap : like.stream().reduce(heap, Structure::join);
      if (!like.contains(heap)) {
        like.add(heap);
      }
    }
    // The states after the start are tagged with this fact, which itself is tagged with the start.
    return fact(new State(-1 - start, memory.with(heap), blurred.names()));
  }

  @Override
  public int procedureOf(int node) {
    return program.procedureOf(node);
  }

  @Override
  public int[] starts(int procedure) {
    return new int[] {program.start(procedure)};
  }

  @Override
  public void expand(int id, int fact, Edges<Unlabelled> out) {
    Node node = program.node(id);
    if (fact != ANYTHING
        && node.index() > 0
        && !Objects.equals(latest.get(likeness(id, state(fact))), fact)) {
      return; // A larger memory has taken its place.
    }
    if (program.isExit(id)) {
      out.exit();
    } else if (fact == ANYTHING) {
      giveUp(node, out);
    } else {
      try {
        follow(node, fact, out);
      } catch (CannotModel | Structure.TooLarge e) {
        record(node, e);
        giveUp(node, out);
      }
    }
  }

  private void record(Node node, RuntimeException failure) {
    unmodelled.putIfAbsent(
        node,
        failure instanceof CannotModel
            ? String.valueOf(failure.getMessage())
            : "an abstract heap has more than " + Structure.MAX_NODES + " nodes");
  }

  private void giveUp(Node node, Edges<Unlabelled> out) {
    IntStream.of(program.callees(node.id()))
        .forEach(callee -> out.call(callee, ANYTHING, Unlabelled.EDGE));
    IntStream.of(program.successors(node.id()))
        .forEach(next -> out.step(next, ANYTHING, Unlabelled.EDGE));
  }

  private void follow(Node node, int fact, Edges<Unlabelled> out) {
    Memory memory = state(fact).memory();
    int entry = node.index() == 0 ? fact : state(fact).entry();
    boolean calls = !node.site().targets().isEmpty();
    for (Edge edge : node.edges()) {
      // Where nothing catches, an exception ends the program; the statement may still be
      // unmodelled.
      if (!calls || edge.around()) {
        List<Memory> after = statements.along(node, edge.target(), memory);
        if (catches || !edge.target().receivesException()) {
          after.forEach(each -> arrive(edge.target(), entry, each, out));
        }
      }
    }
    if (calls && !statements.dereferencesNull(memory, node)) {
      call(node, fact, out);
    }
  }

  private void call(Node node, int fact, Edges<Unlabelled> out) {
    Memory memory = state(fact).memory();
    List<Value> arguments =
        node.statement().operands().stream()
            .map(operand -> statements.valueOf(memory, operand))
            .toList();
    Memory kept = memory.keeping(heaps.words, registers.liveAcross(node));
    List<Cut> made = new ArrayList<>();
    cuts.put(List.of(node.id(), fact), made);
    for (Procedure callee : node.site().targets()) {
      boolean statics = statements.fields().usesStatics.get(callee.id());
      for (Structure heap :
          heaps.focusReach(kept.heap(), LocalHeap.roots(heaps, kept.heap(), arguments, statics))) {
        LocalHeap local = new LocalHeap(heaps, kept.with(heap), arguments, statics);
        for (Memory start : local.entry(callee, registers)) {
          int entry = entryFact(program.start(callee.id()), start);
          made.add(new Cut(entry, local));
          entries.computeIfAbsent(callee, unused -> new HashSet<>()).add(entry);
          out.call(callee.id(), entry, Unlabelled.EDGE);
        }
      }
    }
  }

  @Override
  public void returnFrom(int call, int exit, int fact, Steps<Unlabelled> out) {
    IntStream.of(program.successors(call))
        .filter(site -> program.returnsTo(call, exit, site))
        .forEach(site -> out.step(site, ANYTHING, Unlabelled.EDGE));
  }

  @Override
  public void returnFrom(int call, int atCall, int exit, int fact, Steps<Unlabelled> out) {
    Node node = program.node(call);
    try {
      if (fact == ANYTHING) {
        returnFrom(call, exit, fact, out);
        return;
      }
      for (Cut cut : requireNonNull(cuts.get(List.of(call, atCall)))) {
        if (cut.entry() == state(fact).entry()) {
          cut.local()
              .after(state(fact).memory())
              .forEach(memory -> resume(node, state(atCall).entry(), exit, memory, out));
        }
      }
    } catch (Structure.TooLarge e) {
      record(node, e);
      returnFrom(call, exit, fact, out);
    }
  }

  private void resume(Node call, int entry, int exit, Memory memory, Steps<Unlabelled> out) {
    Value result = memory.get(heaps.words, Memory.RESULT);
    for (Edge edge : call.edges()) {
      if (program.returnsTo(call.id(), exit, edge.target().id())) {
        arrive(
            edge.target(),
            entry,
            statements.assign(
                memory.set(heaps.words, Memory.RESULT, Value.NOTHING), call, edge.target(), result),
            out);
      }
    }
  }

  /** Clears dead registers, collects garbage, and abstracts. */
  private void arrive(Node node, int entry, Memory given, Steps<Unlabelled> out) {
    Memory memory = given.keeping(heaps.words, registers.liveAt(node));
    int roots = heaps.pointedTo(memory.heap(), heaps.words.pointers);
    for (Structure heap : heaps.focusReach(memory.heap(), roots)) {
      int garbage = heap.all() & ~heaps.reached(heap, roots);
      if ((garbage & ~heap.where(true, heaps.words.number, 0)) != 0 && !node.receivesException()) {
        losses.putIfAbsent(node.procedure(), Map.entry(node, memory.with(heap)));
      }
      for (Structure live : heaps.without(heap, garbage)) {
        Canonical blurred = heaps.blur(live);
        State state = new State(entry, memory.with(blurred.structure()), blurred.names());
        Likeness likeness = likeness(node.id(), state);
        Integer known = latest.get(likeness);
        int fact =
            fact(
                known == null
                    ? state
                    : new State(
                        entry,
                        memory.with(blurred.structure().join(state(known).memory().heap())),
                        blurred.names()));
        latest.put(likeness, fact);
        out.step(node.id(), fact, Unlabelled.EDGE);
      }
    }
  }

  private static Likeness likeness(int node, State state) {
    return new Likeness(node, state.entry(), state.memory().scalars(), state.names());
  }
}
