package dev.validpath.internal.authoring.flow;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import dev.validpath.analysis.ValueFunction;
import dev.validpath.internal.authoring.regions.Place;
import dev.validpath.internal.authoring.regions.Region;
import dev.validpath.internal.core.dataflow.EdgeFunction;
import dev.validpath.internal.core.dataflow.EdgeSink;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.program.ExpectedExceptions;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.support.Deadline;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the objects of a procedure's regions lose their last reference: where no variable that is
 * still to be read leads to them.
 */
final class Lifetimes<State> {
  /**
   * Marks a state that an update, or code out of sight, may have ended, or that has come by an
   * unlikely exception.
   */
  final StateFunction<State> doubt;

  private final FlowTables<State> tables;
  private final Program program;
  private final ExpectedExceptions exceptions;
  private final Map<Procedure, Map<Integer, Set<Region>>> reachable = new HashMap<>();
  private final Map<LocalVariable, BitSet> stillRead = new HashMap<>();

  Lifetimes(FlowTables<State> tables, ValueFunction<State> doubting, Deadline deadline) {
    this.tables = tables;
    program = tables.program;
    doubt = new StateFunction<>(tables.semantics.specification().lattice(), false, doubting, null);
    exceptions = new ExpectedExceptions(program, deadline);
  }

  private @Nullable Region ownerOf(int node, int fact) {
    return node < program.nodeCount()
        ? tables.frame(program.node(node).procedure()).ownerOf(fact)
        : null;
  }

  /** Whether the fact has to visit every node. */
  boolean watches(int node, int fact) {
    return fact == FactFrame.ENDED || ownerOf(node, fact) != null;
  }

  /**
   * Passes on what an edge yields, with the states of the objects that end on it as {@link
   * FactFrame#ENDED}.
   */
  EdgeSink<Optional<State>> along(int from, int to, EdgeSink<Optional<State>> out) {
    if (from >= program.nodeCount() || to >= program.nodeCount()) {
      return out;
    }
    Node node = program.node(from);
    Node next = program.node(to);
    return (fact, function) -> {
      Region region = ownerOf(from, fact);
      LocalVariable isNull =
          node.statement() instanceof Statement.Branch branch
                  && branch.nullTested() != null
                  && node.conditionTowards(next) == Comparison.EQUAL
              ? requireNonNull(branch.nullTested()).variable()
              : null;
      if (region == null) {
        out.accept(fact, function);
      } else if (isNull != null
          && regionOf(node, isNull) == region
          && holdsIfAnyDoes(node, isNull, region)) {
        // A region with one object has none here. Of several, others may have been lost.
        if (!region.isSingle()) {
          emit(node, next, region, fact, function.andThen(doubt), out);
        }
      } else if (!next.receivesException() || exceptions.isLikely(node, next)) {
        emit(node, next, region, fact, function, out);
      } else if (exceptions.hasEdge(node, next)) {
        emit(node, next, region, fact, function.andThen(doubt), out);
      }
    };
  }

  private void emit(
      Node node,
      Node next,
      Region region,
      int fact,
      EdgeFunction<Optional<State>> function,
      EdgeSink<Optional<State>> out) {
    out.accept(isHeld(node, next, region) ? fact : FactFrame.ENDED, function);
  }

  /**
   * Passes on a fact that goes past a call, in doubt if the call may have changed it all the same.
   */
  EdgeSink<Optional<State>> past(int node, int fact, EdgeSink<Optional<State>> out) {
    Region region = ownerOf(node, fact);
    return region != null
            && (tables.transfer(node).changedByCallees.contains(fact)
                || isHandedOver(program.node(node), region))
        ? (target, function) -> out.accept(target, function.andThen(doubt))
        : out;
  }

  /** Whether a state that is entrusted to the callees may also stay as it is. */
  boolean mayPassCallees(int id, int fact) {
    Node call = program.node(id);
    Region region = ownerOf(id, fact);
    return call.site().opaque()
        || (region != null
            && Stream.of(call.variablesRead())
                .anyMatch(
                    each -> regionOf(call, each) == region && !holdsIfAnyDoes(call, each, region)));
  }

  /**
   * The JDK only reads or writes a stream that it is given, or wraps it. Other code may close or
   * keep anything.
   */
  private boolean isHandedOver(Node node, Region region) {
    if (!node.site().opaque() || !(node.statement() instanceof Statement.Call call)) {
      return false;
    }
    Procedure declared = call.resolved();
    boolean ofJdk =
        declared != null
            && declared.owner().origin() == JavaClass.Origin.PLATFORM
            && !node.site().effects().has(Effect.REDIRECTS);
    List<String> types = Descriptors.parameters(call.descriptor());
    return IntStream.range(0, types.size())
            .anyMatch(
                i ->
                    call.arguments().get(i) instanceof LocalUse argument
                        && leadsTo(node, argument.variable(), region)
                        && !(ofJdk && tables.semantics.types().isStream(types.get(i))))
        || (!ofJdk
            && call.receiver() instanceof LocalUse receiver
            && regionOf(node, receiver.variable()) != region
            && leadsTo(node, receiver.variable(), region));
  }

  /** Whether the variable can be null only if the procedure has no other way to the object. */
  private boolean holdsIfAnyDoes(Node node, LocalVariable variable, Region region) {
    return node.procedure().code().sourcesOf(node, variable).stream()
            .noneMatch(source -> Constant.NULL.equals(source.value()))
        || holders(node, region).allMatch(holder -> holder == variable);
  }

  private boolean isHeld(Node node, Node next, Region region) {
    Code code = node.procedure().code();
    LocalVariable cleared =
        node.statement() instanceof Statement.Assign assign && Constant.NULL.equals(assign.value())
            ? assign.target().variable()
            : null;
    return leadsTo(node, Place.Root.STATICS, region)
        || (next == code.exit() && leadsTo(node, Place.Root.RESULT, region))
        || (next.receivesException() && leadsTo(node, Place.Root.THROWN, region))
        || code.parameters().stream().anyMatch(parameter -> leadsTo(node, parameter, region))
        || holders(next, region).anyMatch(holder -> holder != cleared);
  }

  private Stream<LocalVariable> holders(Node node, Region region) {
    return node.procedure().code().variables().stream()
        .filter(
            variable ->
                variable.isLiveAt(node)
                    && leadsTo(node, variable, region)
                    && stillRead.computeIfAbsent(variable, this::whereStillRead).get(node.index()));
  }

  /** Unlike {@link LocalVariable#isLiveAt}, it does not count being in scope. */
  private BitSet whereStillRead(LocalVariable variable) {
    BitSet found = new BitSet();
    Deque<Node> pending = new ArrayDeque<>(variable.uses());
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (!found.get(node.index())) {
        found.set(node.index());
        IntStream.of(program.predecessors(node.id()))
            .mapToObj(program::node)
            .filter(before -> node.receivesException() || !variable.definitions().contains(before))
            .forEach(pending::push);
      }
    }
    return found;
  }

  private @Nullable Region regionOf(Node node, LocalVariable variable) {
    return tables.frame(node.procedure()).heap.rootRegion(Place.Root.of(variable, true).index());
  }

  private boolean leadsTo(Node node, LocalVariable variable, Region region) {
    return leadsTo(node, Place.Root.of(variable, true), region);
  }

  private boolean leadsTo(Node node, Place.Root root, Region region) {
    return reachable
        .computeIfAbsent(node.procedure(), unused -> new HashMap<>())
        .computeIfAbsent(
            root.index(),
            index -> {
              Set<Region> found = Sets.newIdentityHashSet();
              Region.collect(tables.frame(node.procedure()).heap.rootRegion(index), found);
              return found;
            })
        .contains(region);
  }
}
