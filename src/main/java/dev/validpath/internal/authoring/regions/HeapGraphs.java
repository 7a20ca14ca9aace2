package dev.validpath.internal.authoring.regions;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.dataflow.StronglyConnectedComponents;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.support.Deadline;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The heaps of a program's procedures, and of the world that calls its entries. Callees are
 * summarized before their callers, and again until nothing changes. A call back is placed where a
 * region is first known both to be called and to have objects of the program's.
 */
public final class HeapGraphs {
  /** Past this many calls back at one call, their receivers become shared. */
  private static final int MAX_CALLBACKS = 32;

  private final Program program;
  private final Semantics semantics;
  private final Deadline deadline;
  private final SharedRegions shared = new SharedRegions();
  private final Callbacks callbacks = new Callbacks();
  private final List<HeapGraph> heaps = new ArrayList<>();
  private final List<FlowNode> nodes = new ArrayList<>();
  private final HeapGraph world = new HeapGraph(null, Place.Root.FIRST_VARIABLE, shared);

  public HeapGraphs(Program program, Semantics semantics, Deadline deadline) {
    this.program = program;
    this.semantics = semantics;
    this.deadline = deadline;
    program
        .procedures()
        .forEach(
            procedure ->
                heaps.add(new HeapGraph(procedure, semantics.rootCount(procedure), shared)));
    heaps.add(world);
    program.procedures().forEach(this::addStatements);
    List<HeapGraph> order = calleesFirst();
    summarize(order);
    connectWorld();
    AliasGroups.find(heaps, deadline);
    nodes.forEach(this::dropBirthOfWrapper);
    Singletons singletons = new Singletons(program);
    order.forEach(singletons::find);
  }

  private void dropBirthOfWrapper(FlowNode node) {
    if (node.isStatement() && !node.moves.isEmpty()) {
      node.moves.removeIf(
          move ->
              move instanceof RegionMove.Create create
                  && semantics.mayWrap(requireNonNull(node.node())).stream()
                      .anyMatch(
                          wrapped ->
                              wrapped.isObject()
                                  && node.heap().region(wrapped)
                                      == node.heap().region(create.place())));
    }
  }

  /** By procedure, and last the world's. */
  public List<HeapGraph> all() {
    return heaps;
  }

  /** By their numbers. */
  public List<FlowNode> nodes() {
    return nodes;
  }

  /** Its first node is its start, and its second its exit. */
  public HeapGraph world() {
    return world;
  }

  private void addStatements(Procedure procedure) {
    deadline.check();
    for (Node node : procedure.code().nodes()) {
      FlowNode added =
          addNode(
              heaps.get(procedure.id()),
              node,
              node.isReachable() ? semantics.movesOf(node) : List.of());
      if (node.isReachable() && !node.site().targets().isEmpty()) {
        semantics.callsOf(node).forEach(call -> bind(added, call));
      }
    }
  }

  private FlowNode addNode(HeapGraph heap, @Nullable Node node, List<RegionMove> moves) {
    FlowNode added = new FlowNode(nodes.size(), heap, node, moves);
    nodes.add(added);
    heap.nodes.add(added);
    for (RegionMove move : moves) {
      heap.apply(move, callbacks::isCalledBack);
    }
    return added;
  }

  private Binding bind(FlowNode caller, Call call) {
    Binding binding = new Binding(caller, heaps.get(call.callee().id()), call);
    caller.bindings = caller.bindings.isEmpty() ? new ArrayList<>(1) : caller.bindings;
    caller.bindings.add(binding);
    binding.callee().callers.add(binding);
    return binding;
  }

  private List<HeapGraph> calleesFirst() {
    int[][] callees = new int[program.procedureCount()][];
    Arrays.setAll(
        callees,
        id ->
            heaps.get(id).nodes.stream()
                .flatMapToInt(node -> IntStream.of(program.callees(node.id())))
                .distinct()
                .toArray());
    return new StronglyConnectedComponents(callees)
        .calleesFirst().stream().flatMapToInt(IntStream::of).mapToObj(heaps::get).toList();
  }

  private void summarize(List<HeapGraph> order) {
    Set<HeapGraph> stale = new HashSet<>(order);
    while (!stale.isEmpty()) {
      for (HeapGraph heap : order) {
        if (stale.remove(heap)) {
          deadline.check();
          Summary summary;
          do {
            update(heap);
            summary = Summary.of(heap, requireNonNull(heap.procedure()), shared);
          } while (placeCallbacks(heap));
          if (!summary.equals(heap.summary)) {
            heap.summary = summary;
            heap.callers.forEach(binding -> stale.add(binding.caller().heap()));
          }
        }
      }
    }
  }

  private static void update(HeapGraph heap) {
    for (FlowNode node : heap.nodes) {
      for (int i = 0; i < node.bindings.size(); i++) {
        node.bindings.get(i).update();
      }
    }
  }

  /** Says whether that has changed the heap. */
  private boolean placeCallbacks(HeapGraph heap) {
    boolean changed = false;
    for (int i = 0; i < heap.nodes.size(); i++) {
      FlowNode node = heap.nodes.get(i);
      for (RegionMove move : List.copyOf(node.moves)) {
        if (move instanceof RegionMove.Invoke invoke) {
          changed |=
              callBack(
                  node, heap.region(invoke.object()), Set.of(invoke.method()), Set.of(), false);
        }
      }
      for (int k = 0; k < node.bindings.size(); k++) {
        Binding binding = node.bindings.get(k);
        for (int index = 0; index < binding.summary().inputs(); index++) {
          Summary.Part part = binding.summary().parts().get(index);
          if (!part.invoked().isEmpty()) {
            changed |=
                callBack(
                    node, binding.image(index), part.invoked(), part.classes(), part.foreign());
          }
        }
      }
    }
    return changed;
  }

  /** Adds the calls back on a region, but for those that the callee has seen to itself. */
  private boolean callBack(
      FlowNode cause, Region region, Set<String> names, Set<JavaClass> done, boolean foreignDone) {
    if (region.isShared()) {
      return false;
    }
    boolean changed = region.foreign && !foreignDone && addUnknownFunction(cause, region, names);
    for (JavaClass type : region.classes) {
      for (Procedure method :
          done.contains(type) ? List.<Procedure>of() : callbacks.selected(type, names)) {
        if (!calls(cause, method, region) && !calls(callbackNode(cause), method, region)) {
          if (callbackNode(cause).bindings.size() < MAX_CALLBACKS) {
            bind(callbackNode(cause), Callbacks.call(method, region));
          } else {
            region.share(shared);
            return true;
          }
          changed = true;
        }
      }
    }
    return changed;
  }

  private boolean addUnknownFunction(FlowNode cause, Region region, Set<String> names) {
    if (!region.cells().containsKey(Label.RESULT)
        || !region.cells().containsKey(Label.argument(0))
        || names.equals(Set.of(RegionMove.Invoke.TO_STRING))) {
      return false;
    }
    FlowNode node = callbackNode(cause);
    List<RegionMove> moves = Callbacks.ofUnknownFunction(region);
    if (node.moves.containsAll(moves)) {
      return false;
    }
    node.moves.addAll(moves);
    moves.forEach(move -> node.heap().apply(move, callbacks::isCalledBack));
    return true;
  }

  private static boolean calls(FlowNode node, Procedure method, Region receiver) {
    return node.bindings.stream()
        .map(Binding::call)
        .anyMatch(
            call ->
                call.callee() == method
                    && call.arguments()
                        .get(0)
                        .filter(each -> node.heap().region(each) == receiver.find())
                        .isPresent());
  }

  private FlowNode callbackNode(FlowNode cause) {
    if (!cause.isStatement()) {
      return cause;
    } else if (cause.callbacks == null) {
      cause.callbacks = addNode(cause.heap(), cause.node(), new ArrayList<>());
    }
    return cause.callbacks;
  }

  /**
   * The world calls the entries, the shared objects that unknown code calls, and all that is left.
   */
  private void connectWorld() {
    addNode(world, null, List.of());
    addNode(world, null, List.of());
    program.world().entries().forEach(this::enter);
    Set<List<Object>> called = new HashSet<>();
    BitSet reached = new BitSet();
    int known = 0;
    while (known < world.nodes.size()) {
      deadline.check();
      int first = known;
      known = world.nodes.size();
      for (Region region : sharedRegions()) {
        for (JavaClass type : region.classes) {
          for (Procedure method : callbacks.selected(type, region.invoked)) {
            if (called.add(List.of(method, region))) {
              bind(addNode(world, null, List.of()), Callbacks.call(method, region)).update();
            }
          }
        }
      }
      markReached(world.nodes.subList(first, world.nodes.size()), reached);
      if (known == world.nodes.size()) {
        enterWhatIsLeft(reached);
      }
    }
    sharedRegions().stream()
        .filter(region -> region.foreign && region.cells().containsKey(Label.RESULT))
        .forEach(region -> addNode(world, null, Callbacks.ofUnknownFunction(region)));
  }

  private void enter(Procedure entry) {
    Call call = semantics.fromOutside(entry);
    List<RegionMove> moves =
        call.arguments().stream()
            .flatMap(Optional::stream)
            .filter(Place::isObject)
            .<RegionMove>map(argument -> new RegionMove.Create(argument, null))
            .toList();
    bind(addNode(world, null, moves), call).update();
  }

  /** Those are lambdas that go to the outside, or that unknown code keeps. */
  private void enterWhatIsLeft(BitSet reached) {
    for (Procedure procedure : program.procedures()) {
      if (!reached.get(procedure.id())
          && procedure.owner().isLambda()
          && IntStream.of(program.callers(procedure.id()))
              .anyMatch(call -> reached.get(program.procedureOf(call)))) {
        enter(procedure);
      }
    }
  }

  private static void markReached(List<FlowNode> from, BitSet reached) {
    Deque<FlowNode> pending = new ArrayDeque<>(from);
    while (!pending.isEmpty()) {
      for (Binding binding : pending.pop().bindings) {
        if (!reached.get(binding.call().callee().id())) {
          reached.set(binding.call().callee().id());
          pending.addAll(binding.callee().nodes);
        }
      }
    }
  }

  /** Every shared region, in a fixed order. */
  public List<Region> sharedRegions() {
    return shared.all();
  }
}
