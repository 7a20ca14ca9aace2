package dev.validpath.internal.core.program;

import dev.validpath.internal.core.dataflow.Numbering;
import dev.validpath.internal.core.dataflow.StoredSupergraph;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A program with a copy of a procedure for each set of classes that it is passed, where those
 * decide a virtual call. Each copy calls only the targets that fit. The program's own procedures
 * and nodes keep their numbers, and answer the calls about which nothing special is known.
 */
final class SpecializedGraph extends StoredSupergraph {
  /** Further calls go to the procedure itself. */
  private static final int MAX_COPIES = 16;

  /** So they do once the graph has doubled, and is larger than this. */
  private static final int MIN_NODES = 10_000;

  /** A procedure, with the classes of some of its parameters. */
  private record Copy(Procedure procedure, Map<Integer, Set<JavaClass>> classes) {}

  private final Program program;
  private final PointsToSets pointsTo;

  /** For each procedure, the parameters that may become the receiver of a call with a choice. */
  private final BitSet[] deciding;

  private final Numbering<Copy> copies = new Numbering<>();
  private final List<IntArrayList> copiesOf = new ArrayList<>();
  private final IntArrayList starts = new IntArrayList();
  private final IntArrayList procedureOf = new IntArrayList();

  SpecializedGraph(Program program) {
    this.program = program;
    pointsTo = program.world().pointsTo();
    deciding = new BitSet[program.procedureCount()];
    Arrays.setAll(deciding, unused -> new BitSet(0));
    findDecidingParameters();
    for (Procedure procedure : program.procedures()) {
      copiesOf.add(new IntArrayList(1));
      add(new Copy(procedure, Map.of()));
    }
    Map<Integer, int[]> chosen = chooseCallees();
    int[][] successors = new int[procedureOf.size()][];
    int[][] callees = new int[successors.length][];
    for (int node = 0; node < successors.length; node++) {
      int origin = originOf(node);
      successors[node] = shifted(program.successors(origin), node - origin);
      callees[node] = chosen.getOrDefault(node, program.callees(origin));
    }
    store(successors, callees, starts.size());
  }

  private static int[] shifted(int[] nodes, int offset) {
    return offset == 0 ? nodes : Arrays.stream(nodes).map(node -> node + offset).toArray();
  }

  private int add(Copy copy) {
    int number = copies.add(copy);
    copiesOf.get(copy.procedure().id()).add(number);
    starts.add(procedureOf.size());
    copy.procedure().code().nodes().forEach(unused -> procedureOf.add(number));
    return number;
  }

  private void findDecidingParameters() {
    record Use(Node call, int position) {}
    Deque<Use> pending = new ArrayDeque<>();
    IntStream.range(0, program.nodeCount())
        .mapToObj(program::node)
        .filter(node -> node.isReachable() && node.site().targets().size() > 1)
        .forEach(call -> pending.add(new Use(call, 0)));
    while (!pending.isEmpty()) {
      Use use = pending.poll();
      Procedure procedure = use.call().procedure();
      for (Code.Source source :
          procedure
              .code()
              .sourcesOf(use.call(), use.call().statement().operands().get(use.position()))) {
        if (source.parameter() >= 0 && !deciding[procedure.id()].get(source.parameter())) {
          deciding[procedure.id()].set(source.parameter());
          IntStream.of(program.callers(procedure.id()))
              .mapToObj(program::node)
              .filter(call -> call.site().targets().contains(procedure))
              .forEach(call -> pending.add(new Use(call, source.parameter())));
        }
      }
    }
  }

  /** The callees of each call that the entries reach. */
  private Map<Integer, int[]> chooseCallees() {
    Map<Integer, int[]> chosen = new HashMap<>();
    BitSet seen = new BitSet();
    Deque<Integer> pending = new ArrayDeque<>(IntList.of(program.entries()));
    while (!pending.isEmpty()) {
      int copy = pending.poll();
      if (!seen.get(copy)) {
        seen.set(copy);
        for (Node node : copies.get(copy).procedure().code().nodes()) {
          if (program.callees(node.id()).length > 0) {
            int[] callees = calleesAt(copies.get(copy), node);
            chosen.put(starts.getInt(copy) + node.index(), callees);
            pending.addAll(IntList.of(callees));
          }
        }
      }
    }
    return chosen;
  }

  private int[] calleesAt(Copy caller, Node call) {
    if (!call.site().callbacks().isEmpty()) {
      return program.callees(call.id());
    }
    List<Procedure> targets = call.site().targets();
    List<Procedure> fitting =
        targets.size() == 1
            ? targets
            : targets.stream()
                .filter(target -> !Set.of().equals(classesPassed(caller, call, target, 0)))
                .toList();
    return (fitting.isEmpty() && !call.site().opaque() ? targets : fitting)
        .stream().mapToInt(target -> copyFor(caller, call, target)).toArray();
  }

  private int copyFor(Copy caller, Node call, Procedure target) {
    Map<Integer, Set<JavaClass>> classes = new HashMap<>();
    deciding[target.id()].stream()
        .forEach(
            position -> {
              Set<JavaClass> passed = classesPassed(caller, call, target, position);
              if (passed != null
                  && !passed.isEmpty()
                  && !passed.equals(pointsTo.classesOf(target.code().parameters().get(position)))) {
                classes.put(position, passed);
              }
            });
    Copy copy = new Copy(target, classes);
    int known = copies.find(copy);
    boolean hasRoom =
        copiesOf.get(target.id()).size() <= MAX_COPIES
            && procedureOf.size() < Math.max(2 * program.nodeCount(), MIN_NODES);
    return known != Numbering.ABSENT ? known : hasRoom ? add(copy) : target.id();
  }

  /** The classes of an operand with which a call runs this target; null if they are not known. */
  private @Nullable Set<JavaClass> classesPassed(
      Copy caller, Node node, Procedure target, int position) {
    Statement.Call call = (Statement.Call) node.statement();
    if (!(call.operands().get(position) instanceof LocalUse operand)) {
      return null;
    }
    Set<JavaClass> classes = new HashSet<>();
    for (Code.Source source : node.procedure().code().sourcesOf(node, operand)) {
      JavaClass created = PointsToSets.classOf(source.node());
      Set<JavaClass> more =
          created != null ? Set.of(created) : caller.classes().get(source.parameter());
      more = more != null ? more : pointsTo.classesOf(source.variable());
      if (more == null) {
        return null;
      }
      classes.addAll(more);
    }
    if (position == 0 && node.site().targets().size() > 1) {
      Procedure resolved = call.resolved();
      classes.removeIf(type -> type.dispatch(call.signature(), resolved) != target);
    }
    return classes;
  }

  boolean hasCopies() {
    return starts.size() > program.procedureCount();
  }

  /** The node itself, and its copies. */
  IntStream nodesFor(int node) {
    return copiesOf
        .get(program.procedureOf(node))
        .intStream()
        .map(copy -> starts.getInt(copy) + program.node(node).index());
  }

  @Override
  public int[] copiesOf(int procedure) {
    return copiesOf.get(procedure).toIntArray();
  }

  @Override
  public int originalOf(int procedure) {
    return copies.get(procedure).procedure().id();
  }

  @Override
  public int originOf(int node) {
    int procedure = procedureOf(node);
    return program.start(originalOf(procedure)) + node - start(procedure);
  }

  @Override
  public int procedureOf(int node) {
    return procedureOf.getInt(node);
  }

  @Override
  public int start(int procedure) {
    return starts.getInt(procedure);
  }

  @Override
  public int[] exits(int procedure) {
    int original = originalOf(procedure);
    return shifted(program.exits(original), start(procedure) - program.start(original));
  }

  @Override
  public boolean isExit(int node) {
    return program.isExit(originOf(node));
  }

  @Override
  public boolean returnsTo(int call, int exit, int site) {
    return program.returnsTo(originOf(call), originOf(exit), originOf(site));
  }

  @Override
  public int[] entries() {
    return program.entries();
  }

  @Override
  public String nameOf(int procedure) {
    return program.nameOf(originalOf(procedure));
  }

  @Override
  public boolean standsForOutside(int procedure) {
    return program.standsForOutside(originalOf(procedure));
  }
}
