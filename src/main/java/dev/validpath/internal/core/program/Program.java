package dev.validpath.internal.core.program;

import com.google.common.base.Suppliers;
import dev.validpath.check.Assumption;
import dev.validpath.check.Skipped;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.dataflow.StoredSupergraph;
import dev.validpath.internal.core.dataflow.StronglyConnectedComponents;
import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.Workers;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A loaded program, as a supergraph. It does not change once it is made. */
public final class Program extends StoredSupergraph {
  private final World world;
  private final List<Skipped> skipped;
  private final Node[] nodes;
  private final int[] procedureOf;
  private final int[] entries;
  private final int threads;
  private final int[] starts;
  private final BitSet isEntry = new BitSet();
  private final ModSets modSets;
  private final Cells cells;
  private final Supplier<FieldWrites> writes;
  private final Supplier<SpecializedGraph> specialized =
      Suppliers.memoize(() -> new SpecializedGraph(this));
  private final Map<Procedure, NaturalLoops> loops = new ConcurrentHashMap<>();

  public Program(World world, List<Skipped> skipped, int threads, Deadline deadline) {
    this.world = world;
    this.skipped = skipped;
    List<Procedure> procedures = world.procedures();
    for (int id = 0, nextNode = 0; id < procedures.size(); id++) {
      nextNode = procedures.get(id).code().number(id, nextNode);
    }
    nodes =
        procedures.stream()
            .flatMap(procedure -> procedure.code().nodes().stream())
            .toArray(Node[]::new);
    procedureOf = new int[nodes.length];
    for (int id = 0; id < nodes.length; id++) {

      procedureOf[id] = nodes[id].procedure().id();
    }
    entries = world.entries().stream().mapToInt(Procedure::id).toArray();
    Arrays.stream(entries).forEach(isEntry::set);
    this.threads = threads;
    starts = procedures.stream().mapToInt(procedure -> procedure.code().start().id()).toArray();
    int[][] called = new int[procedures.size()][];
    Workers.forEach(
        called.length, threads, deadline, id -> called[id] = calledNow(procedures.get(id)));
    StronglyConnectedComponents callGraph = new StronglyConnectedComponents(called);

    // What procedures write does not depend on which edges a run can take.
    modSets =
        Workers.both(
                threads, () -> new ModSets(world, callGraph), () -> connect(callGraph, deadline))
            .first();

    cells = new Cells(world.hierarchy());
    writes = Suppliers.memoize(() -> new FieldWrites(nodes));
  }

  private Program connect(StronglyConnectedComponents callGraph, Deadline deadline) {
    int[][] successors = new int[nodes.length][];
    int[][] callees = new int[nodes.length][];
    new EdgeBuilder(world.hierarchy(), world.procedures().size())
        .connect(world.procedures(), callGraph, deadline);
    IdentityHashMap<List<Procedure>, int[]> shared = new IdentityHashMap<>();
    for (Procedure procedure : world.procedures()) {
      procedure.code().freeze();
      for (Node node : procedure.code().nodes()) {
        successors[node.id()] = targetsOf(node);
        callees[node.id()] = calleesAt(node.isReachable() ? node.site() : CallSite.NONE, shared);
      }
    }
    store(successors, callees, world.procedures().size());
    return this;
  }

  private static int[] targetsOf(Node node) {
    int[] targets = new int[node.edges().length];
    Arrays.setAll(targets, i -> node.edges()[i].target().id());
    return targets;
  }

  /** The procedures that may run before this one returns, as far as they are known. */
  private static int[] calledNow(Procedure procedure) {
    IntSet called = new IntLinkedOpenHashSet();
    for (Node node : procedure.code().nodes()) {
      for (Procedure target : node.site().targets()) {
        called.add(target.id());
      }
      for (CallSite.Callback callback : node.site().callbacks()) {
        if (callback.immediate()) {
          called.add(callback.procedure().id());
        }
      }
    }
    return called.toIntArray();
  }

  private static int[] calleesAt(CallSite site, IdentityHashMap<List<Procedure>, int[]> shared) {
    if (site.targets().isEmpty() && site.callbacks().isEmpty()) {
      return IntArrays.EMPTY_ARRAY;
    }
    int[] targets =
        shared.computeIfAbsent(
            site.targets(), list -> list.stream().mapToInt(Procedure::id).toArray());
    if (site.callbacks().isEmpty()) {
      return targets;
    }
    IntStream callbacks = site.callbacks().stream().mapToInt(callback -> callback.procedure().id());
    return IntStream.concat(IntStream.of(targets), callbacks).distinct().toArray();
  }

  /** Makes a solver of this program follow only those targets of a call that fit the context. */
  public Engine byReceivers(Engine engine) {
    return engine.isContextSensitive() && hasContextsByReceiver()
        ? new SpecializingEngine(specialized.get(), engine)
        : engine;
  }

  /** Whether the targets of some call depend on who calls its procedure. */
  public boolean hasContextsByReceiver() {
    return !world.open() && specialized.get().hasCopies();
  }

  /** How many threads its analyses may use. */
  public int threads() {
    return threads;
  }

  public World world() {
    return world;
  }

  public List<Procedure> procedures() {
    return world.procedures();
  }

  /** The procedures of the inputs: those in which findings and facts are reported. */
  public List<Procedure> applicationProcedures() {
    return procedures().stream()
        .filter(each -> each.owner().origin() == JavaClass.Origin.APPLICATION)
        .toList();
  }

  /** The classes and methods that could not be loaded, and count as unknown code. */
  public List<Skipped> skipped() {
    return skipped;
  }

  public List<Assumption> assumptions() {
    return world.unseen().assumptions();
  }

  public List<FieldWrites.Write> writesTo(Field field) {
    return writes.get().to(field);
  }

  public ModSets modSets() {
    return modSets;
  }

  public NaturalLoops loops(Procedure procedure) {
    return loops.computeIfAbsent(procedure, unused -> NaturalLoops.of(this, procedure.code()));
  }

  public Cells cells() {
    return cells;
  }

  public Node node(int id) {
    return nodes[id];
  }

  public Procedure procedure(int id) {
    return world.procedures().get(id);
  }

  public boolean isEntry(int procedure) {
    return isEntry.get(procedure);
  }

  /** The position, among a node's edges, of the one to this successor. */
  public int edgeIndex(int node, int successor) {
    return Arrays.binarySearch(successors(node), successor);
  }

  @Override
  public int procedureOf(int node) {
    return procedureOf[node];
  }

  @Override
  public int start(int procedure) {
    return starts[procedure];
  }

  @Override
  public int[] exits(int procedure) {
    Code code = procedure(procedure).code();
    return new int[] {code.exit().id(), code.exceptionalExit().id()};
  }

  @Override
  public boolean isExit(int node) {
    return node + 2 >= nodes.length || procedureOf[node + 2] != procedureOf[node];
  }

  @Override
  public boolean returnsTo(int call, int exit, int site) {
    Node node = nodes[call];
    return node.edges()[edgeIndex(call, site)].throughCallee()
        && nodes[exit].receivesException() == nodes[site].receivesException()
        && (node.site().callbacks().isEmpty()
            || node.site().targets().contains(nodes[exit].procedure()));
  }

  @Override
  public int[] entries() {
    return entries;
  }

  @Override
  public String nameOf(int procedure) {
    return procedure(procedure).toString();
  }

  @Override
  public boolean standsForOutside(int procedure) {
    return procedure(procedure).isJvmStart();
  }
}
