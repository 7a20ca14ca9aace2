package dev.validpath.internal.core.places;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import dev.validpath.internal.core.dataflow.Slice;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.program.Program;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The procedures that the values of some places depend on. It is the backward walk of Horwitz, Reps
 * and Sagiv (FSE 1995), along moves: into a callee for what that returns, back to the same call
 * only, and out to every caller from where the question was asked. It departs from the paper in
 * heeding no order within a procedure, and in leaving the values to a forward solver on the slice.
 */
public final class Relevance {
  /**
   * A place whose value is needed.
   *
   * @param everyCaller whether it is needed in every context, or only in the calls that have led
   *     here
   */
  private record Need(Frame frame, AccessPath place, boolean everyCaller) {}

  /** A call that needs something of its callee. */
  private record Asking(Node call, boolean everyCaller) {}

  private final AccessPaths places;
  private final Program program;
  private final boolean unknownIsTop;
  private final BitSet procedures = new BitSet();
  private final BitSet reached = new BitSet();
  private final Map<AccessPath, Boolean> needed = new HashMap<>();
  private final Deque<Need> pending = new ArrayDeque<>();
  private final SetMultimap<Procedure, Asking> askers = LinkedHashMultimap.create();
  private final SetMultimap<Procedure, AccessPath> atStart = LinkedHashMultimap.create();
  private int nodes;

  /** Takes whether what an outside caller gives hides whatever the program's own callers do. */
  public Relevance(AccessPaths places, boolean unknownIsTop) {
    this.places = places;
    this.unknownIsTop = unknownIsTop;
    program = places.program();
  }

  /**
   * Adds what it takes to know whether a procedure is reached, and the values of some of its
   * places. Returns whether the slice has grown.
   */
  public boolean ask(Procedure procedure, List<AccessPath> asked) {
    int before = nodes;
    reach(procedure);
    asked.forEach(place -> need(places.frame(procedure), place, true));
    while (!pending.isEmpty()) {
      follow(pending.poll());
    }
    return nodes > before;
  }

  public boolean wasAsked(AccessPath place) {
    return needed.getOrDefault(place, false);
  }

  /** The number of nodes in the slice. */
  public int size() {
    return nodes;
  }

  /** A solution on it is right for what was asked, and too small for the rest. */
  public Supergraph slice() {
    BitSet admitted = (BitSet) procedures.clone();
    return new Slice(program, admitted.stream().filter(program::isEntry).toArray(), admitted::get);
  }

  private void admit(int procedure) {
    nodes += procedures.get(procedure) ? 0 : program.procedure(procedure).code().nodes().size();
    procedures.set(procedure);
  }

  /** Adds a shortest chain of calls from an entry, if there is one. */
  private void reach(Procedure procedure) {
    Int2IntOpenHashMap calleeOf =
        new Int2IntOpenHashMap(new int[] {procedure.id()}, new int[] {-1});
    IntArrayFIFOQueue open = new IntArrayFIFOQueue();
    for (open.enqueue(procedure.id()); !open.isEmpty(); ) {
      int at = open.dequeueInt();
      if (program.isEntry(at) || reached.get(at)) {
        for (; at >= 0; at = calleeOf.get(at)) {
          reached.set(at);
          admit(at);
        }
        return;
      }
      for (int call : program.callers(at)) {
        if (!calleeOf.containsKey(program.procedureOf(call))) {
          calleeOf.put(program.procedureOf(call), at);
          open.enqueue(program.procedureOf(call));
        }
      }
    }
  }

  private void need(Frame frame, AccessPath place, boolean everyCaller) {
    Boolean known = needed.get(place);
    if (place.isTracked() && (known == null || (everyCaller && !known))) {
      needed.put(place, everyCaller);
      pending.add(new Need(frame, place, everyCaller));
    }
  }

  private void follow(Need need) {
    Procedure procedure = need.frame().procedure();
    AccessPath place = need.place();
    LocalVariable variable = place.field() == null ? place.root() : null;
    for (Node node : variable != null ? variable.definitions() : procedure.code().nodes()) {
      if (node.isReachable()) {
        for (Moves moves : places.alongEdges(node.id())) {
          needSources(moves, place, node, need.everyCaller());
        }
        for (Procedure callee : node.site().targets()) {
          intoCallee(need, node, callee);
        }
      }
    }
    if (!place.isLiveAt(procedure.code().start())) {
      return;
    }
    if (atStart.put(procedure, place)) {
      askers.get(procedure).forEach(asking -> needPassed(asking, procedure, place));
    }
    boolean unknown =
        unknownIsTop
            && program.isEntry(procedure.id())
            && places.entering(procedure.id()).all().stream()
                .anyMatch(move -> move.target() == place && move.kind() == Move.Kind.UNKNOWN);
    for (int call : need.everyCaller() && !unknown ? program.callers(procedure.id()) : new int[0]) {
      reach(program.node(call).procedure());
      needPassed(new Asking(program.node(call), true), procedure, place);
    }
  }

  private void intoCallee(Need need, Node call, Procedure callee) {
    for (int exit : program.exits(callee.id())) {
      for (Move move :
          program.node(exit).isReachable() ? places.back(call.id(), exit).all() : List.<Move>of()) {
        if (move.target() == need.place()) {
          admit(callee.id());
          Asking asking = new Asking(call, need.everyCaller());
          if (askers.put(callee, asking)) {
            atStart.get(callee).forEach(place -> needPassed(asking, callee, place));
          }
          Stream.ofNullable(move.source())
              .forEach(source -> need(places.frame(callee), source, false));
        }
      }
    }
  }

  private void needPassed(Asking asking, Procedure callee, AccessPath place) {
    needSources(
        places.into(asking.call().id(), callee.id()), place, asking.call(), asking.everyCaller());
  }

  private void needSources(Moves moves, AccessPath target, Node node, boolean everyCaller) {
    Frame frame = places.frame(node.procedure());
    for (Move move : moves.overwrites(target) ? moves.all() : List.<Move>of()) {
      AccessPath source = move.source();
      if (move.target() == target && source != null) {
        need(frame, source, everyCaller);
      } else if (move.target() == target && move.computes()) {
        Stream.of(node.variablesRead())
            .forEach(read -> need(frame, frame.place(read.index()), everyCaller));
      }
    }
  }
}
