package dev.validpath.internal.authoring.dropin;

import com.google.common.base.Preconditions;
import com.google.common.collect.Lists;
import heros.EdgeFunction;
import heros.EdgeFunctions;
import heros.FlowFunction;
import heros.FlowFunctions;
import heros.InterproceduralCFG;
import heros.edgefunc.EdgeIdentity;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A user's Heros problem, read into tables. Each part of its graph and each flow function is asked
 * for once. As in Heros, a call is never an exit, and an exit may go on.
 */
final class ProblemGraph<Node, Fact, Method, Value> {
  final ProblemParts<Node, Fact, Method> problem;
  private final InterproceduralCFG<Node, Method> icfg;

  /** Null for IFDS. */
  private final @Nullable EdgeFunctions<Node, Fact, Method, Value> labels;

  private final Map<Node, NodeTable<Node, Fact, Method, Value>> nodes;
  private final Map<Method, MethodTable<Node, Fact, Method, Value>> methods;
  final int threads;

  ProblemGraph(
      ProblemParts<Node, Fact, Method> problem,
      @Nullable EdgeFunctions<Node, Fact, Method, Value> labels,
      int threads) {
    Preconditions.checkArgument(threads >= 1, "there must be at least one thread, not %s", threads);
    // A method stops returning past its seeds once it has a caller, so Heros's order matters.
    this.threads = problem.returnsPastSeeds() ? 1 : threads;
    nodes = this.threads == 1 ? new HashMap<>() : new ConcurrentHashMap<>();
    methods = this.threads == 1 ? new HashMap<>() : new ConcurrentHashMap<>();
    this.problem = problem;
    this.labels = labels;
    icfg = problem.icfg();
  }

  /** The results of every node that has any, in no order. */
  <Result> Map<Node, Result> collect(Function<Node, Result> results, Predicate<Result> isEmpty) {
    Map<Node, Result> all = new HashMap<>();
    for (Node node : List.copyOf(nodes.keySet())) {
      Result result = results.apply(node);
      if (!isEmpty.test(result)) {
        all.put(node, result);
      }
    }
    return Collections.unmodifiableMap(all);
  }

  Work work() {
    return new Work(
        nodes.values().stream().filter(node -> node.factCount() > 0).count(),
        nodes.values().stream().mapToLong(NodeTable::factCount).sum(),
        methods.values().stream().mapToLong(method -> method.applied).sum());
  }

  boolean isLabelled() {
    return labels != null;
  }

  @Nullable NodeTable<Node, Fact, Method, Value> find(Node node) {
    return nodes.get(node);
  }

  NodeTable<Node, Fact, Method, Value> node(Node node) {
    NodeTable<Node, Fact, Method, Value> known = nodes.get(node);
    return known != null ? known : explore(explored(methodOf(node)), node);
  }

  MethodTable<Node, Fact, Method, Value> methodOf(Node node) {
    return method(icfg.getMethodOf(node));
  }

  private MethodTable<Node, Fact, Method, Value> method(Method method) {
    MethodTable<Node, Fact, Method, Value> table = methods.get(method);
    return table != null
        ? table
        : methods.computeIfAbsent(
            method, unused -> new MethodTable<>(method, problem.zero(), methods.size() % threads));
  }

  MethodTable<Node, Fact, Method, Value> explored(MethodTable<Node, Fact, Method, Value> table) {
    if (!table.explored) {
      table.explored = true;
      for (Node start : icfg.getStartPointsOf(table.method)) {
        table.starts.add(explore(table, start));
      }
    }
    return table;
  }

  /** Adds the new nodes that follow from one, in reverse postorder. */
  private NodeTable<Node, Fact, Method, Value> explore(
      MethodTable<Node, Fact, Method, Value> method, Node first) {
    NodeTable<Node, Fact, Method, Value> known = nodes.get(first);
    if (known != null) {
      return known;
    }
    List<NodeTable<Node, Fact, Method, Value>> finished = new ArrayList<>();
    Deque<NodeTable<Node, Fact, Method, Value>> path = new ArrayDeque<>();
    Deque<Iterator<Node>> left = new ArrayDeque<>();
    Function<Node, NodeTable<Node, Fact, Method, Value>> enter =
        node -> {
          boolean isCall = icfg.isCallStmt(node);
          path.push(new NodeTable<>(node, method, isCall, !isCall && icfg.isExitStmt(node)));
          left.push(
              (isCall ? icfg.getReturnSitesOfCallAt(node) : icfg.getSuccsOf(node)).iterator());
          nodes.put(node, path.element());
          return path.element();
        };
    NodeTable<Node, Fact, Method, Value> entry = enter.apply(first);
    while (!path.isEmpty()) {
      if (left.element().hasNext()) {
        Node next = left.element().next();
        known = nodes.get(next);
        path.element().successors.add(known != null ? known : enter.apply(next));
      } else {
        left.pop();
        finished.add(path.pop());
      }
    }
    for (NodeTable<Node, Fact, Method, Value> node : Lists.reverse(finished)) {
      node.rank = method.nodes.size();
      method.nodes.add(node);
      if (node.isCall) {
        method.calls.add(node);
      }
    }
    return entry;
  }

  /** Asks for the flow functions that leave a node, unless that was done. */
  void open(NodeTable<Node, Fact, Method, Value> from) {
    if (from.hasFunctions) {
      return;
    }
    from.hasFunctions = true;
    FlowFunctions<Node, Fact, Method> flow = problem.flow();
    if (from.isCall) {
      from.callees = new ArrayList<>(1);
      for (Method callee : icfg.getCalleesOfCallAt(from.node)) {
        from.callees.add(
            new NodeTable.Callee<>(
                from,
                method(callee),
                flow.getCallFlowFunction(from.node, callee),
                new HashMap<>(2)));
      }
    }
    from.steps = new ArrayList<>(from.successors.size());
    for (NodeTable<Node, Fact, Method, Value> next : from.successors) {
      from.steps.add(
          new NodeTable.Step<>(
              next,
              from.isCall
                  ? flow.getCallToReturnFlowFunction(from.node, next.node)
                  : flow.getNormalFlowFunction(from.node, next.node)));
    }
  }

  /** The flow functions from an exit to each return site of a call. */
  List<FlowFunction<Fact>> returns(
      NodeTable.Callee<Node, Fact, Method, Value> callee,
      NodeTable<Node, Fact, Method, Value> exit) {
    List<FlowFunction<Fact>> known = callee.returns().get(exit);
    if (known == null) {
      known = new ArrayList<>(callee.call().successors.size());
      for (NodeTable<Node, Fact, Method, Value> site : callee.call().successors) {
        known.add(
            problem
                .flow()
                .getReturnFlowFunction(
                    callee.call().node, exit.method.method, exit.node, site.node));
      }
      callee.returns().put(exit, known);
    }
    return known;
  }

  /** The first of the edges from a fact at a call to its callees. */
  MethodTable.@Nullable CallEdge<Node, Fact, Method, Value> callEdges(
      Page<Node, Fact, Method, Value> page, int fact) {
    if ((page.passed & 1L << fact) == 0) {
      page.passed |= 1L << fact;
      open(page.node);
      Fact source = page.node.fact(fact);
      for (NodeTable.Callee<Node, Fact, Method, Value> callee : page.node.callees) {
        MethodTable<Node, Fact, Method, Value> method = callee.method();
        for (Fact target : targets(page.node, callee.function(), source)) {
          EdgeFunction<Value> function =
              labels == null
                  ? EdgeIdentity.v()
                  : labels.getCallEdgeFunction(page.node.node, source, method.method, target);
          page.calls =
              page.calls.with(
                  fact,
                  new MethodTable.CallEdge<>(callee, fact, target, function, page.calls.get(fact)));
        }
      }
    }
    return page.calls.get(fact);
  }

  Collection<Fact> targets(
      NodeTable<Node, Fact, Method, Value> at, FlowFunction<Fact> function, Fact source) {
    at.method.applied++;
    Set<Fact> targets = function.computeTargets(source);
    if (source != problem.zero() || !problem.addsZero() || targets.contains(source)) {
      return targets;
    }
    List<Fact> withZero = new ArrayList<>(targets);
    withZero.add(source);
    return withZero;
  }

  EdgeFunction<Value> stepLabel(
      NodeTable<Node, Fact, Method, Value> from, Fact fact, Node next, Fact target) {
    return labels == null
        ? EdgeIdentity.v()
        : from.isCall
            ? labels.getCallToReturnEdgeFunction(from.node, fact, next, target)
            : labels.getNormalEdgeFunction(from.node, fact, next, target);
  }

  EdgeFunction<Value> returnLabel(
      Node call, NodeTable<Node, Fact, Method, Value> exit, Fact fact, Node site, Fact target) {
    return labels == null
        ? EdgeIdentity.v()
        : labels.getReturnEdgeFunction(call, exit.method.method, exit.node, fact, site, target);
  }
}
