package dev.validpath.internal.shape;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.dataflow.Numbering;
import dev.validpath.internal.core.ir.Edge;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.location.SourceLocation;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.solver.tabulation.ExplodedSupergraph;
import dev.validpath.internal.core.solver.tabulation.Unlabelled;
import dev.validpath.internal.shape.Memory.Value;
import dev.validpath.internal.shape.logic.Canonical;
import dev.validpath.internal.shape.logic.Relation;
import dev.validpath.internal.shape.logic.Structure;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.LimitExceeded;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
  private static final int HOT_SPOTS = 3;

  /** A faulty program can tangle its heap in endless ways, and its verdict is known by then. */
  private static final int MAX_STRUCTURES_AFTER_FAULT = 15_000;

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
  private final Operands operands;
  private final JdkCalls jdk;
  private final Callees callees;
  private final Consumer<String> progress;
  private final Heaps heaps;
  private final Registers registers;
  private final int maxStructures;
  private final boolean catches;
  private final BitSet interruptible;
  private final Deadline deadline;
  private final Numbering<State> states = new Numbering<>();
  private final Map<Likeness, Integer> latest = new HashMap<>();
  private final Map<Likeness, List<Structure>> likeEntries = new HashMap<>();
  private final Map<List<Integer>, List<Cut>> cuts = new HashMap<>();
  private int structures;
  private boolean foundFault;
  private boolean abandoned;

  ShapeExploration(
      Program program,
      HeapSteps statements,
      Callees callees,
      int maxStructures,
      Consumer<String> progress,
      Deadline deadline) {
    this.program = program;
    this.statements = statements;
    this.callees = callees;
    this.maxStructures = maxStructures;
    this.progress = progress;
    this.deadline = deadline;
    operands = statements.operands();
    jdk = new JdkCalls(operands);
    interruptible = interruptible(program);
    heaps = statements.heaps();
    registers = operands.registers();
    catches =
        IntStream.range(0, program.nodeCount())
            .anyMatch(node -> !program.node(node).handlers().isEmpty());
  }

  /**
   * The procedures that may run below a handler for an error of the JVM, which then sees their work
   * half done.
   */
  private static BitSet interruptible(Program program) {
    BitSet found = new BitSet();
    Deque<Node> pending =
        HeapFields.nodesOf(program)
            .filter(node -> errorHandlers(node).findAny().isPresent())
            .collect(Collectors.toCollection(ArrayDeque::new));
    while (!pending.isEmpty()) {
      for (Procedure callee : pending.pop().site().targets()) {
        if (!found.get(callee.id())) {
          found.set(callee.id());
          pending.addAll(callee.code().nodes());
        }
      }
    }
    return found;
  }

  /**
   * An error comes to these from the node itself, as the graph has it, and from any depth below.
   */
  private static Stream<Node> errorHandlers(Node node) {
    return node.procedure().isJvmStart()
        ? Stream.of()
        : Stream.of(node.edges())
            .filter(
                edge ->
                    edge.around()
                        && edge.target().receivesException()
                        && edge.target() != node.procedure().code().exceptionalExit())
            .map(Edge::target)
            .filter(
                start ->
                    node.handlers().stream()
                        .anyMatch(
                            handler ->
                                handler.start() == start
                                    && (handler.type() == null
                                        || !handler.type().isSubtypeOf("java.lang.Exception"))));
  }

  /** Where an error at a node, or below it, goes. */
  private Stream<Node> afterError(Node node) {
    return Stream.concat(
        errorHandlers(node),
        interruptible.get(node.procedure().id())
            ? Stream.of(node.procedure().code().exceptionalExit())
            : Stream.of());
  }

  int structures() {
    return structures;
  }

  State state(int fact) {
    return states.get(fact - FIRST_STATE);
  }

  /** Whether no larger memory has taken a fact's place at a node. */
  boolean isCurrent(Node node, int fact) {
    return fact == ANYTHING
        || node.index() == 0
        || Objects.equals(latest.get(likeness(node.id(), state(fact))), fact);
  }

  /**
   * Whether what the caller still refers to can be reached from the arguments, the result and the
   * statics, if it could at the start.
   */
  boolean keepsCutpoints(State atExit) {
    Structure before = state(atExit.entry()).memory().heap();
    int arguments = heaps.pointedTo(before, heaps.words.arguments);
    int reachable =
        heaps.reached(before, arguments | heaps.pointedTo(before, heaps.words.statics))
            & heaps.words.objects(before);
    Structure after = atExit.memory().heap();
    int roots =
        heaps.pointedTo(after, heaps.words.arguments)
            | heaps.pointedTo(after, heaps.words.statics)
            | heaps.pointedTo(after, List.of(heaps.words.result));
    int kept = 0;
    for (Relation label : heaps.words.cutpoints) {
      int then = heaps.pointedTo(before, List.of(label));
      int now = heaps.pointedTo(after, List.of(label));
      roots |= (then & arguments) != 0 ? now : 0;
      kept |= (then & reachable) != 0 ? now : 0;
    }
    for (Structure heap :
        (kept & ~roots) == 0 ? List.<Structure>of() : heaps.focusReach(after, roots)) {
      if ((kept & ~heaps.reached(heap, roots)) != 0) {
        return false;
      }
    }
    return true;
  }

  /** The lines with the most structures at one statement, with their counts. */
  String hotSpots() {
    Map<String, Long> byLine = new TreeMap<>();
    latest.keySet().stream()
        .filter(likeness -> program.node(likeness.node()).line() > 0)
        .collect(Collectors.groupingBy(Likeness::node, Collectors.counting()))
        .forEach(
            (id, count) ->
                byLine.merge(
                    SourceLocation.of(program.node(id))
                        + " in "
                        + program.node(id).procedure().displayName(),
                    count,
                    Math::max));
    return byLine.entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .limit(HOT_SPOTS)
        .map(each -> each.getValue() + " at " + each.getKey())
        .collect(Collectors.joining(", "));
  }

  private int fact(State state) {
    deadline.check();
    int number = states.add(state);
    structures = Math.max(structures, number + 1);
    if (number % 100 == 99) {
      progress.accept("following heaps: " + structures + " structures");
    }
    if (structures > maxStructures) {
      throw new LimitExceeded("more than " + maxStructures + " structures, see --max-structures");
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
    if (!isCurrent(node, fact)) {
      return;
    }
    if (program.isExit(id)) {
      out.exit();
    } else if (fact == ANYTHING || abandoned) {
      giveUp(node, out);
    } else if (foundFault && structures > MAX_STRUCTURES_AFTER_FAULT) {
      abandoned = true;
      unmodelled.putIfAbsent(
          node,
          "a dereference may fail, and the heaps multiply; the most structures are " + hotSpots());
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
    afterError(node).forEach(next -> out.step(next.id(), ANYTHING, Unlabelled.EDGE));
  }

  private void follow(Node node, int fact, Edges<Unlabelled> out) {
    Memory memory = state(fact).memory();
    int entry = node.index() == 0 ? fact : state(fact).entry();
    boolean fails = operands.dereferencesNull(memory, node);
    foundFault |= fails;
    // Before any edge is added, so that a statement which cannot be followed adds none.
    List<Callees.Invocation> invocations = fails ? List.of() : callees.at(node, memory);
    for (Edge edge : node.edges()) {
      Node next = edge.target();
      if (!edge.around() && !node.site().targets().isEmpty()) {
        continue;
      }
      if (!next.receivesException()) {
        (fails ? List.<Memory>of() : along(node, next, memory))
            .forEach(each -> arrive(next, entry, each, out));
      } else if (catches) {
        // Where nothing catches, an exception ends the program.
        beforeException(node, next, memory).forEach(each -> arrive(next, entry, each, out));
      }
    }
    if (interruptible.get(node.procedure().id()) && node.statement().mayMeetError()) {
      arrive(node.procedure().code().exceptionalExit(), entry, memory, out);
    }
    List<Cut> made = new ArrayList<>();
    cuts.put(List.of(node.id(), fact), made);
    for (Callees.Invocation invocation : invocations) {
      Procedure callee = invocation.callee();
      for (Memory start : invocation.local().entry(callee, registers)) {
        int calleesEntry = entryFact(program.start(callee.id()), start);
        if (invocation.returns()) {
          made.add(new Cut(calleesEntry, invocation.local()));
        }
        entries.computeIfAbsent(callee, unused -> new HashSet<>()).add(calleesEntry);
        out.call(callee.id(), calleesEntry, Unlabelled.EDGE);
      }
    }
  }

  private List<Memory> along(Node node, Node next, Memory memory) {
    if (node.statement() instanceof Statement.Call call) {
      return callees.mayLeaveProgram(node, memory)
          ? jdk.along(node, call, next, memory)
          : List.of();
    }
    return statements.along(node, next, memory);
  }

  /** Unknown code may have kept its arguments before it threw. */
  private List<Memory> beforeException(Node node, Node next, Memory memory) {
    boolean runs = node.site().opaque() && !operands.dereferencesNull(memory, node);
    return runs
        ? Stream.concat(Stream.of(memory), along(node, next, memory).stream()).toList()
        : List.of(memory);
  }

  @Override
  public void returnFrom(int call, int exit, int fact, Steps<Unlabelled> out) {
    returnSites(program.node(call), exit)
        .forEach(site -> out.step(site.id(), ANYTHING, Unlabelled.EDGE));
  }

  private List<Node> returnSites(Node call, int exit) {
    return Stream.concat(
            Stream.of(call.edges())
                .map(Edge::target)
                .filter(site -> program.returnsTo(call.id(), exit, site.id())),
            program.node(exit).receivesException() ? afterError(call) : Stream.of())
        .distinct()
        .toList();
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
    for (Node site : returnSites(call, exit)) {
      arrive(
          site,
          entry,
          operands.assign(
              memory.set(heaps.words, Memory.RESULT, Value.NOTHING), call, site, result),
          out);
    }
  }

  /** Clears dead registers, collects garbage, and abstracts. */
  private void arrive(Node node, int entry, Memory given, Steps<Unlabelled> out) {
    Memory memory = given.keeping(heaps.words, registers.liveAt(node));
    int roots = heaps.pointedTo(memory.heap(), heaps.words.pointers);
    for (Structure heap : heaps.focusReach(memory.heap(), roots)) {
      int garbage = heap.all() & ~heaps.reached(heap, roots);
      if ((garbage & heaps.words.objects(heap)) != 0 && !node.receivesException()) {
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
