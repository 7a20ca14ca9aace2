package dev.validpath.internal.core.program;

import dev.validpath.internal.core.dataflow.StronglyConnectedComponents;
import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Edge;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.support.Deadline;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the edges that a run can take. It works out, across the call graph, which procedures can
 * return and what they can throw: there is no edge past a call that never returns, and none to a
 * handler that nothing matches.
 */
final class EdgeBuilder {
  /** Past this many classes, a procedure is said to throw anything. */
  private static final int MAX_THROWN = 6;

  private record Outcome(boolean returns, Set<Exceptions.Thrown> thrown) {}

  private final Exceptions exceptions;
  private final Outcome[] outcomes;

  /** The edges of one node, by their targets' indexes. */
  private final List<Edge> found = new ArrayList<>();

  EdgeBuilder(Hierarchy hierarchy, int procedures) {
    exceptions = new Exceptions(hierarchy);
    outcomes = new Outcome[procedures];
    Arrays.fill(outcomes, new Outcome(false, Set.of()));
  }

  void connect(
      List<Procedure> procedures, StronglyConnectedComponents callGraph, Deadline deadline) {
    StronglyConnectedComponents components =
        new StronglyConnectedComponents(
            procedures.stream()
                .map(each -> dependencies(each, callGraph.graph()[each.id()]))
                .toArray(int[][]::new));
    int[][] callers = StronglyConnectedComponents.reverse(components.graph());
    BitSet queued = new BitSet();
    for (int[] component : components.calleesFirst()) {
      deadline.check();
      IntArrayFIFOQueue pending = new IntArrayFIFOQueue();
      for (int member : component) {
        pending.enqueue(member);
        queued.set(member);
      }
      while (!pending.isEmpty()) {
        int member = pending.dequeueInt();
        queued.clear(member);
        Outcome outcome = connect(procedures.get(member).code());
        if (!outcome.equals(outcomes[member])) {
          outcomes[member] = outcome;
          for (int caller : callers[member]) {
            if (components.together(caller, member) && !queued.get(caller)) {
              queued.set(caller);
              pending.enqueue(caller);
            }
          }
        }
      }
    }
  }

  private Outcome connect(Code code) {
    Set<Exceptions.Thrown> escaping = new HashSet<>();
    BitSet reached = new BitSet();
    Deque<Node> pending = new ArrayDeque<>(List.of(code.start()));
    // What only an error of the JVM leads to comes last, when it is clear that nothing else does.
    Deque<Node> byError = new ArrayDeque<>();
    boolean afterError = false;
    while (!pending.isEmpty() || !byError.isEmpty()) {
      afterError |= pending.isEmpty();
      Node node = (pending.isEmpty() ? byError : pending).pop();
      if (!reached.get(node.index())) {
        reached.set(node.index());
        node.setEdges(edgesOf(node, afterError && isRethrowOfError(node, reached), escaping));
        for (Edge edge : node.edges()) {
          (edge.onlyByError() ? byError : pending).push(edge.target());
        }
      }
    }
    boolean anything = escaping.size() > MAX_THROWN || escaping.contains(exceptions.anything());
    return new Outcome(
        reached.get(code.exit().index()),
        anything ? Set.of(exceptions.anything()) : Set.copyOf(escaping));
  }

  /** Whether the node throws what a handler caught, with no edge to that handler but an error's. */
  private static boolean isRethrowOfError(Node node, BitSet reached) {
    Code code = node.procedure().code();
    if (!(node.statement() instanceof Statement.Throw rethrow)) {
      return false;
    }
    List<Node> handlers =
        code.sourcesOf(node, rethrow.exception()).stream().map(Code.Source::node).toList();
    return reached.stream()
        .mapToObj(code.nodes()::get)
        .flatMap(each -> Arrays.stream(each.edges()))
        .noneMatch(edge -> !edge.onlyByError() && handlers.contains(edge.target()));
  }

  private Edge[] edgesOf(Node node, boolean afterError, Set<Exceptions.Thrown> escaping) {
    if (node.edges().length > 0 && !node.statement().mayThrow()) {
      return node.edges();
    }
    found.clear();
    CallSite site = node.site();
    boolean initializes = node.statement() instanceof Statement.Initialize;
    boolean returns = false;
    Set<Exceptions.Thrown> fromCallees = Set.of();
    for (Procedure target : site.targets()) {
      Outcome outcome = outcomes[target.id()];
      returns |= outcome.returns();
      if (!fromCallees.containsAll(outcome.thrown())) {
        fromCallees = new HashSet<>(fromCallees);
        fromCallees.addAll(outcome.thrown());
      }
    }
    boolean around =
        site.opaque()
            ? !site.effects().has(Effect.NEVER_RETURNS)
            : initializes || site.targets().isEmpty();
    if (returns || around) {
      for (Node next : node.next()) {
        add(next, returns, around);
      }
    }
    for (Exceptions.Thrown thrown : fromCallees) {
      route(node, initializes ? exceptions.failedInitializer() : thrown, true, escaping);
    }
    Procedure early = earlyInitializer(node);
    if (early != null && !outcomes[early.id()].thrown().isEmpty()) {
      route(node, exceptions.failedInitializer(), false, escaping);
    }
    for (Exceptions.Thrown thrown : exceptions.raisedBy(node, afterError)) {
      route(node, thrown, false, escaping);
    }
    if (!node.handlers().isEmpty()) {
      exceptions.routeErrors(node, handler -> add(new Edge(handler, false, true, true)));
    }
    return found.toArray(new Edge[found.size()]);
  }

  /** The initializer of a trigger that does not call it. It still fails there, if it fails. */
  private static @Nullable Procedure earlyInitializer(Node node) {
    Procedure initializer =
        node.statement() instanceof Statement.Initialize trigger && node.site().targets().isEmpty()
            ? trigger.type().initializer()
            : null;
    return initializer != null && initializer.id() >= 0 ? initializer : null;
  }

  /** The procedures whose outcomes decide this one's. */
  private static int[] dependencies(Procedure procedure, int[] callees) {
    IntSet all = new IntLinkedOpenHashSet(callees);
    for (Node node : procedure.code().nodes()) {
      Procedure initializer = earlyInitializer(node);
      if (initializer != null) {
        all.add(initializer.id());
      }
    }
    return all.toIntArray();
  }

  private void route(
      Node node, Exceptions.Thrown thrown, boolean fromCallee, Set<Exceptions.Thrown> escaping) {
    if (node.handlers().isEmpty()
        || exceptions.route(node, thrown, handler -> add(handler, fromCallee, !fromCallee))) {
      add(node.procedure().code().exceptionalExit(), fromCallee, !fromCallee);
      escaping.add(thrown);
    }
  }

  private void add(Node target, boolean throughCallee, boolean around) {
    add(new Edge(target, throughCallee, around, false));
  }

  private void add(Edge edge) {
    int position = found.size();
    while (position > 0 && found.get(position - 1).target().index() >= edge.target().index()) {
      position--;
    }
    if (position == found.size() || found.get(position).target() != edge.target()) {
      found.add(position, edge);
    } else {
      Edge known = found.get(position);
      found.set(
          position,
          new Edge(
              edge.target(),
              edge.throughCallee() || known.throughCallee(),
              edge.around() || known.around(),
              edge.onlyByError() && known.onlyByError()));
    }
  }
}
