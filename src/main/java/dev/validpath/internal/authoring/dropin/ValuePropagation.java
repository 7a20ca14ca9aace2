package dev.validpath.internal.authoring.dropin;

import dev.validpath.internal.support.Mailboxes;
import heros.MeetLattice;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * Spreads values over the starts, calls and seeds of one thread's methods, by Heros's rules. A seed
 * acts as a start for the calls of its method alone.
 */
final class ValuePropagation<Node, Fact, Method, Value> {
  private final ProblemGraph<Node, Fact, Method, Value> graph;
  private final MeetLattice<Value> lattice;
  private final Value top;
  private final Worklist<Node, Fact, Method, Value> worklist = new Worklist<>(false);
  private final Set<NodeTable<Node, Fact, Method, Value>> seeded = new HashSet<>();
  private final int thread;
  private final Mailboxes mailboxes;
  private final List<ValuePropagation<Node, Fact, Method, Value>> all;

  private ValuePropagation(
      ProblemGraph<Node, Fact, Method, Value> graph,
      MeetLattice<Value> lattice,
      Mailboxes mailboxes,
      List<ValuePropagation<Node, Fact, Method, Value>> all) {
    this.graph = graph;
    this.lattice = lattice;
    this.mailboxes = mailboxes;
    this.all = all;
    top = lattice.topElement();
    thread = all.size();
  }

  /** Takes the return sites of calls that no path has come from, which are seeds for zero. */
  static <Node, Fact, Method, Value> void run(
      ProblemGraph<Node, Fact, Method, Value> graph,
      MeetLattice<Value> lattice,
      Set<NodeTable<Node, Fact, Method, Value>> unbalancedSites) {
    Mailboxes mailboxes = new Mailboxes(graph.threads);
    List<ValuePropagation<Node, Fact, Method, Value>> all = new ArrayList<>();
    while (all.size() < graph.threads) {
      all.add(new ValuePropagation<>(graph, lattice, mailboxes, all));
    }
    BiConsumer<NodeTable<Node, Fact, Method, Value>, Collection<Fact>> seed =
        (node, facts) -> all.get(node.method.thread).seed(node, facts);
    graph.problem.seeds().forEach((node, facts) -> seed.accept(graph.node(node), facts));
    unbalancedSites.forEach(site -> seed.accept(site, List.of(graph.problem.zero())));
    mailboxes.run(thread -> all.get(thread).followNextMethod());
  }

  private void seed(NodeTable<Node, Fact, Method, Value> node, Collection<Fact> facts) {
    seeded.add(node);
    for (Fact fact : facts) {
      store(node, node.name(fact), lattice.bottomElement());
    }
  }

  private boolean followNextMethod() {
    return worklist.runNext(this::follow);
  }

  private void follow(Page<Node, Fact, Method, Value> page, long facts) {
    if (page.node.method.starts.contains(page.node) || seeded.contains(page.node)) {
      toCalls(page, facts);
    }
    for (long left = page.node.isCall ? facts : 0; left != 0; left &= left - 1) {
      int fact = page.lowest(left);
      for (var edge = graph.callEdges(page, fact); edge != null; edge = edge.next) {
        toCallee(edge, edge.function.computeTarget(page.node.storedValue(fact, top)));
      }
    }
  }

  private void toCalls(Page<Node, Fact, Method, Value> start, long facts) {
    MethodTable<Node, Fact, Method, Value> method = start.node.method;
    BitSet contexts = new BitSet();
    for (long left = facts; left != 0; left &= left - 1) {
      var context = method.findContext(start.lowest(left));
      if (context != null) {
        contexts.set(context.number);
      }
    }

    // Reaching a callee for the first time may add nodes, to a recursive method too.
    for (int i = 0; i < method.calls.size(); i++) {
      NodeTable<Node, Fact, Method, Value> call = method.calls.get(i);
      call.forEachFact(
          fact -> {
            JumpFunctions<Value> jumps = call.jumpsTo(fact);
            for (int context = jumps == null ? -1 : jumps.next(0);
                jumps != null && context >= 0;
                context = jumps.next(context + 1)) {
              if (contexts.get(context)) {
                meet(
                    call,
                    fact,
                    jumps
                        .functionOf(context)
                        .computeTarget(
                            start.node.storedValue(method.contexts.get(context).fact, top)));
              }
            }
          });
    }
  }

  private void toCallee(MethodTable.CallEdge<Node, Fact, Method, Value> edge, Value passed) {
    int owner = edge.callee.method().thread;
    if (owner != thread) {
      mailboxes.send(thread, owner, () -> all.get(owner).toCallee(edge, passed));
      return;
    }
    MethodTable.Context<Node, Fact, Method, Value> context = edge.context(graph);
    for (NodeTable<Node, Fact, Method, Value> start : context.method.starts) {
      meet(start, context.fact, passed);
    }
  }

  private void meet(NodeTable<Node, Fact, Method, Value> node, int fact, Value more) {
    Value known = node.storedValue(fact, top);
    Value met = lattice.meet(known, more);
    if (!met.equals(known)) {
      store(node, fact, met);
    }
  }

  private void store(NodeTable<Node, Fact, Method, Value> node, int fact, Value value) {
    Page<Node, Fact, Method, Value> page = node.pageOf(fact);
    page.values = page.values.with(fact, value);
    worklist.add(page, 1L << fact);
  }
}
