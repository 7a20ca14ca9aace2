package dev.validpath.internal.authoring.dropin;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.support.Mailboxes;
import heros.EdgeFunction;
import heros.FlowFunction;
import heros.FlowFunctions;
import heros.edgefunc.EdgeIdentity;
import heros.flowfunc.Identity;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The first phase of IDE (Sagiv, Reps and Horwitz, TCS 1996) for a problem that cannot say which
 * statements touch a fact. It departs from the paper in moving the facts of a node together, and
 * all contexts of a fact as one shared set. A flow function runs once for a fact, and a summary is
 * one more edge from the call.
 *
 * <p>With several threads, each has a tabulation for its own share of the methods. A call or a
 * summary for another's method is sent to it.
 */
final class PagedTabulation<Node, Fact, Method, Value> {
  private final ProblemGraph<Node, Fact, Method, Value> graph;
  private final JumpAlgebra<Value> algebra;
  private final Worklist<Node, Fact, Method, Value> worklist;
  private final EdgeFunction<Value> identity = EdgeIdentity.v();

  private final int thread;
  private final Mailboxes mailboxes;
  private final List<PagedTabulation<Node, Fact, Method, Value>> all;

  /** The return sites of calls that no path has come from. */
  private final Set<NodeTable<Node, Fact, Method, Value>> unbalancedSites = new LinkedHashSet<>();

  private PagedTabulation(
      ProblemGraph<Node, Fact, Method, Value> graph,
      JumpAlgebra<Value> algebra,
      Mailboxes mailboxes,
      List<PagedTabulation<Node, Fact, Method, Value>> all) {
    this.graph = graph;
    this.algebra = algebra;
    this.mailboxes = mailboxes;
    this.all = all;
    thread = all.size();
    worklist = new Worklist<>(graph.problem.returnsPastSeeds());
  }

  /** Fills the graph's tables, and returns the return sites of calls that no path has come from. */
  static <Node, Fact, Method, Value> Set<NodeTable<Node, Fact, Method, Value>> solve(
      ProblemGraph<Node, Fact, Method, Value> graph, JumpAlgebra<Value> algebra) {
    Mailboxes mailboxes = new Mailboxes(graph.threads);
    List<PagedTabulation<Node, Fact, Method, Value>> all = new ArrayList<>();
    while (all.size() < graph.threads) {
      all.add(new PagedTabulation<>(graph, algebra.fork(), mailboxes, all));
    }
    graph
        .problem
        .seeds()
        .forEach(
            (node, facts) -> {
              int owner = graph.methodOf(node).thread;
              all.get(0).send(owner, () -> all.get(owner).seed(graph.node(node), facts));
            });
    mailboxes.run(thread -> all.get(thread).followNextMethod());
    return all.get(0).unbalancedSites;
  }

  private void seed(NodeTable<Node, Fact, Method, Value> at, Set<Fact> facts) {
    facts.forEach(fact -> arrive(at, at.name(fact), fromZero(at, identity)));
    // Heros records this path edge, and does not follow it.
    int zero = at.name(graph.problem.zero());
    store(at.pageOf(zero), zero, fromZero(at, identity));
  }

  private boolean followNextMethod() {
    return worklist.runNext(this::follow);
  }

  private void send(int owner, Runnable work) {
    mailboxes.send(thread, owner, work);
  }

  private @Nullable JumpFunctions<Value> fromZero(
      NodeTable<Node, Fact, Method, Value> at, EdgeFunction<Value> function) {
    return algebra.of(at.method.context(MethodTable.ZERO).number, function);
  }

  private void arrive(
      NodeTable<Node, Fact, Method, Value> at, int fact, @Nullable JumpFunctions<Value> jumps) {
    Page<Node, Fact, Method, Value> page = at.pageOf(fact);
    if (store(page, fact, jumps)) {
      worklist.add(page, 1L << fact);
    }
  }

  /** Says whether that added anything. */
  private boolean store(
      Page<Node, Fact, Method, Value> page, int fact, @Nullable JumpFunctions<Value> jumps) {
    JumpFunctions<Value> known = page.jumps.get(fact);
    JumpFunctions<Value> met =
        jumps == null ? known : known == null ? jumps : algebra.meet(known, jumps);
    if (met == null || met == known) {
      return false;
    }
    page.jumps.set(fact, met);
    return true;
  }

  private void follow(Page<Node, Fact, Method, Value> page, long facts) {
    long fresh = facts & ~page.applied;
    if (fresh != 0) {
      apply(page, fresh);
    }
    for (int step = 0; step < page.kept.length; step++) {
      if ((facts & page.kept[step]) != 0) {
        pass(page, facts & page.kept[step], page.node.steps.get(step).target.page(page.index));
      }
    }
    for (long left = facts & page.changed; left != 0; left &= left - 1) {
      int fact = page.lowest(left);
      JumpFunctions<Value> jumps = requireNonNull(page.jumps.get(fact));
      for (var edge = page.edges.get(fact); edge != null; edge = edge.next()) {
        arrive(edge.target(), edge.fact(), algebra.compose(jumps, edge.function()));
      }
    }
    for (long left = page.node.isExit ? facts : 0; left != 0; left &= left - 1) {
      leave(page, page.lowest(left));
    }
  }

  private void pass(
      Page<Node, Fact, Method, Value> from, long facts, Page<Node, Fact, Method, Value> to) {
    long grown = 0;
    for (long left = facts; left != 0; left &= left - 1) {
      int fact = from.lowest(left);
      if (store(to, fact, algebra.compose(requireNonNull(from.jumps.get(fact)), identity))) {
        grown |= 1L << fact;
      }
    }
    worklist.add(to, grown);
  }

  /** Finds the edges of facts that are followed for the first time. */
  private void apply(Page<Node, Fact, Method, Value> page, long facts) {
    NodeTable<Node, Fact, Method, Value> node = page.node;
    if (page.applied == 0) {
      graph.open(node);
      page.kept = new long[node.steps.size()];
    }
    page.applied |= facts;
    for (long left = node.isCall ? facts : 0; left != 0; left &= left - 1) {
      for (var edge = graph.callEdges(page, page.lowest(left)); edge != null; edge = edge.next) {
        call(edge);
      }
    }
    for (int index = 0; index < page.kept.length; index++) {
      NodeTable.Step<Node, Fact, Method, Value> step = node.steps.get(index);
      long kept =
          step.function == Identity.<Fact>v() && !graph.isLabelled()
              ? facts
              : apply(page, facts, step);
      page.kept[index] |= kept;
      if (kept != 0) {
        step.target.name(page, kept);
      }
    }
  }

  /** Returns the facts that cross the step unchanged. */
  private long apply(
      Page<Node, Fact, Method, Value> page,
      long facts,
      NodeTable.Step<Node, Fact, Method, Value> step) {
    boolean isIdentity = step.function == Identity.<Fact>v();
    long kept = 0;
    for (long left = facts; left != 0; left &= left - 1) {
      int fact = page.lowest(left);
      Fact source = page.node.fact(fact);
      if (isIdentity) {
        kept |= connect(page, fact, source, step, source);
      } else {
        for (Fact target : graph.targets(page.node, step.function, source)) {
          kept |= connect(page, fact, source, step, target);
        }
      }
    }
    return kept;
  }

  /** Adds an edge, or returns its fact's bit if it changes nothing. */
  private long connect(
      Page<Node, Fact, Method, Value> page,
      int fact,
      Fact source,
      NodeTable.Step<Node, Fact, Method, Value> step,
      Fact target) {
    EdgeFunction<Value> function = graph.stepLabel(page.node, source, step.target.node, target);
    int number = target == source ? fact : step.target.name(target);
    if (number == fact && function == identity) {
      return 1L << fact;
    }
    page.addEdge(fact, step.target, step.target.name(number, target), function);
    return 0;
  }

  private void call(MethodTable.CallEdge<Node, Fact, Method, Value> edge) {
    int owner = edge.callee.method().thread;
    if (owner != thread) {
      send(owner, () -> all.get(owner).call(edge));
      return;
    }
    MethodTable.Context<Node, Fact, Method, Value> context = edge.context(graph);
    if (context.callers.isEmpty()) {
      JumpFunctions<Value> begun = algebra.of(context.number, identity);
      context.method.starts.forEach(start -> arrive(start, context.fact, begun));
    }
    context.callers.add(edge);
    for (MethodTable.Vertex<Node, Fact, Method, Value> exit : context.exits) {
      summarize(
          edge,
          exit.node(),
          exit.node().fact(exit.fact()),
          requireNonNull(exit.node().jumpsTo(exit.fact())).functionOf(context.number));
    }
  }

  private void leave(Page<Node, Fact, Method, Value> page, int fact) {
    NodeTable<Node, Fact, Method, Value> exit = page.node;
    JumpFunctions<Value> before = page.returned.get(fact);
    JumpFunctions<Value> now = requireNonNull(page.jumps.get(fact));
    page.returned = page.returned.with(fact, now);
    Fact source = exit.fact(fact);
    now.forEachSince(
        before,
        (number, function) -> {
          MethodTable.Context<Node, Fact, Method, Value> context = exit.method.contexts.get(number);
          if (before == null || !before.has(number)) {
            context.exits.add(new MethodTable.Vertex<>(exit, fact));
          }
          for (int i = 0; i < context.callers.size(); i++) {
            summarize(context.callers.get(i), exit, source, function);
          }
          if (context.callers.isEmpty() && graph.problem.returnsPastSeeds()) {
            returnToEveryCaller(exit, source, function);
          }
        });
  }

  private void summarize(
      MethodTable.CallEdge<Node, Fact, Method, Value> edge,
      NodeTable<Node, Fact, Method, Value> exit,
      Fact source,
      EdgeFunction<Value> inside) {
    NodeTable<Node, Fact, Method, Value> call = edge.callee.call();
    int owner = call.method.thread;
    if (owner != thread) {
      send(owner, () -> all.get(owner).summarize(edge, exit, source, inside));
      return;
    }
    List<FlowFunction<Fact>> returns = graph.returns(edge.callee, exit);
    for (int step = 0; step < returns.size(); step++) {
      NodeTable<Node, Fact, Method, Value> site = call.successors.get(step);
      for (Fact target : graph.targets(call, returns.get(step), source)) {
        // Most facts come back as they went in, which saves hashing them.
        int number =
            target == call.fact(edge.fact) ? site.name(edge.fact, target) : site.name(target);
        EdgeFunction<Value> function =
            algebra.through(
                edge.function,
                inside,
                graph.returnLabel(call.node, exit, source, site.node, target));
        Page<Node, Fact, Method, Value> page = call.pageOf(edge.fact);
        if (addSummary(page, edge.fact, step, number, function)) {
          arrive(
              site, number, algebra.compose(requireNonNull(page.jumps.get(edge.fact)), function));
        }
      }
    }
  }

  /** Says whether it is new. One that has grown is a further edge, and the old one does no harm. */
  private boolean addSummary(
      Page<Node, Fact, Method, Value> page,
      int fact,
      int index,
      int target,
      EdgeFunction<Value> function) {
    if (target == fact && function == identity) {
      long before = page.kept[index];
      page.kept[index] |= 1L << fact;
      return page.kept[index] != before;
    }
    NodeTable.Step<Node, Fact, Method, Value> step = page.node.steps.get(index);
    if (step.summaries == null) {
      step.summaries = new Long2ObjectOpenHashMap<>(2);
    }
    EdgeFunction<Value> last = step.summaries.put((long) fact << Integer.SIZE | target, function);
    if (last == function) {
      return false;
    }
    page.addEdge(fact, step.target, target, function);
    return true;
  }

  // Heros tells a problem of a return to nowhere by passing null for the call and its return site.
  @SuppressWarnings("NullAway")
  private void returnToEveryCaller(
      NodeTable<Node, Fact, Method, Value> exit, Fact fact, EdgeFunction<Value> function) {
    FlowFunctions<Node, Fact, Method> flow = graph.problem.flow();
    Method method = exit.method.method;
    Collection<Node> callers = graph.problem.icfg().getCallersOf(method);
    for (Node call : callers) {
      for (NodeTable<Node, Fact, Method, Value> site : graph.node(call).successors) {
        for (Fact target :
            graph.targets(
                exit, flow.getReturnFlowFunction(call, method, exit.node, site.node), fact)) {
          arrive(
              site,
              site.name(target),
              fromZero(
                  site,
                  function.composeWith(graph.returnLabel(call, exit, fact, site.node, target))));
          unbalancedSites.add(site);
        }
      }
    }
    if (callers.isEmpty()) {
      flow.getReturnFlowFunction(null, method, exit.node, null).computeTargets(fact);
    }
  }
}
