package dev.validpath.internal.heros;

import dev.validpath.internal.solver.tabulation.SeededIde;
import dev.validpath.internal.work.Deadline;
import heros.EdgeFunction;
import heros.MeetLattice;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The second phase of IDE by Heros's rules. Values at starts, calls and seeds are computed in
 * advance; any other when it is asked for. A seed acts as a start for the calls of its method
 * alone.
 */
final class HerosValues<Node, Fact, Method, Value> {
  private record JumpToCall<Value>(int call, int fact, EdgeFunction<Value> function) {}

  private final LabelledSupergraph<Node, Fact, Method, Value> graph;
  private final SeededIde<EdgeFunction<Value>> table;
  private final MeetLattice<Value> lattice;
  private final Value top;
  private final Deadline deadline = Deadline.never();
  private final Long2ObjectOpenHashMap<Value> stored = new Long2ObjectOpenHashMap<>();
  private final LongLinkedOpenHashSet changed = new LongLinkedOpenHashSet();
  private final BitSet seeded = new BitSet();
  private final BitSet indexed = new BitSet();
  private final Long2ObjectOpenHashMap<List<JumpToCall<Value>>> jumpsToCalls =
      new Long2ObjectOpenHashMap<>();
  private Set<Node> plainNodes = Set.of();

  HerosValues(
      LabelledSupergraph<Node, Fact, Method, Value> graph,
      SeededIde<EdgeFunction<Value>> table,
      MeetLattice<Value> lattice) {
    this.graph = graph;
    this.table = table;
    this.lattice = lattice;
    top = lattice.topElement();
  }

  void seed(int node, int fact) {
    seeded.set(node);
    store(ProblemSupergraph.pair(node, fact), lattice.bottomElement());
  }

  void spread() {
    while (!changed.isEmpty()) {
      deadline.check();
      long key = changed.removeFirstLong();
      int node = (int) (key >>> 32);
      int fact = (int) key;
      ProblemSupergraph<Node, Fact, Method, EdgeFunction<Value>>.Outgoing at = graph.at(node);
      if (seeded.get(node) || graph.icfg.isStartPoint(at.node)) {
        for (JumpToCall<Value> jump : jumpsToCalls(at.method, fact)) {
          meet(jump.call, jump.fact, jump.function.computeTarget(stored(node, fact)));
        }
      }
      Fact source = graph.facts.at(node, fact);
      for (ProblemSupergraph.Arc<Fact> call : at.calls) {
        for (Fact target : graph.targets(call, source)) {
          Value passed =
              graph
                  .callLabel(at.node, source, call.target(), target)
                  .computeTarget(stored(node, fact));
          for (int start : graph.starts(call.target())) {
            int entering = graph.facts.add(start, target);
            table.mention(start, entering);
            meet(start, entering, passed);
          }
        }
      }
    }
    jumpsToCalls.clear();
    jumpsToCalls.trim();
    plainNodes = graph.icfg.allNonCallStartNodes();
  }

  private List<JumpToCall<Value>> jumpsToCalls(int method, int fromFact) {
    if (!indexed.get(method)) {
      indexed.set(method);
      for (Node node : graph.icfg.getCallsFromWithin(graph.methods.get(method))) {
        int call = graph.nodes.add(node);
        table.forEachFact(
            call,
            fact ->
                table.forEachJumpTo(
                    call,
                    fact,
                    (source, function) ->
                        jumpsToCalls
                            .computeIfAbsent(
                                ProblemSupergraph.pair(method, source), unused -> new ArrayList<>())
                            .add(new JumpToCall<>(call, fact, function))));
      }
    }
    return jumpsToCalls.getOrDefault(ProblemSupergraph.pair(method, fromFact), List.of());
  }

  private void meet(int node, int fact, Value more) {
    Value known = stored(node, fact);
    Value met = lattice.meet(known, more);
    if (!met.equals(known)) {
      store(ProblemSupergraph.pair(node, fact), met);
    }
  }

  private void store(long key, Value value) {
    stored.put(key, value);
    changed.add(key);
  }

  private Value stored(int node, int fact) {
    return stored.getOrDefault(ProblemSupergraph.pair(node, fact), top);
  }

  /** Whether the node is neither a call nor a start. */
  boolean isPlain(int node) {
    return plainNodes.contains(graph.nodes.get(node));
  }

  /** Returns null for the lattice's top, which Heros knows by identity. */
  @Nullable Value valueAt(int node, int fact, boolean plain) {
    Value value = plain && !seeded.get(node) ? top : stored(node, fact);
    if (plain) {
      Meeting meeting = new Meeting(graph.starts(graph.procedureOf(node)), value);
      table.forEachJumpTo(node, fact, meeting);
      value = meeting.value;
    }
    return value == top ? null : value;
  }

  private final class Meeting implements SeededIde.Jumps<EdgeFunction<Value>> {
    private final int[] starts;
    private Value value;

    Meeting(int[] starts, Value value) {
      this.starts = starts;
      this.value = value;
    }

    @Override
    public void accept(int source, EdgeFunction<Value> function) {
      for (int start : starts) {
        value = lattice.meet(value, function.computeTarget(stored(start, source)));
      }
    }
  }
}
