package dev.validpath.internal.heros;

import dev.validpath.internal.dataflow.FactsByNode;
import dev.validpath.internal.dataflow.Numbering;
import dev.validpath.internal.solver.tabulation.ExplodedSupergraph;
import heros.FlowFunction;
import heros.FlowFunctions;
import heros.InterproceduralCFG;
import heros.flowfunc.Identity;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Explodes a user's Heros problem. The graph and the flow functions of a node are asked for once,
 * when a fact first reaches it. As in Heros, a call is never an exit, and an exit may go on.
 */
abstract class ProblemSupergraph<Node, Fact, Method, Label> implements ExplodedSupergraph<Label> {
  static final int ZERO = 0;

  final InterproceduralCFG<Node, Method> icfg;
  final FlowFunctions<Node, Fact, Method> flow;
  final Numbering<Node> nodes = new Numbering<>();
  final Numbering<Method> methods = new Numbering<>();
  final FactsByNode<Fact> facts;
  private final Fact zero;
  private final boolean addsZero;
  private final List<@Nullable Outgoing> outgoing = new ArrayList<>();
  private final Int2ObjectOpenHashMap<int[]> starts = new Int2ObjectOpenHashMap<>();
  private final Long2ObjectOpenHashMap<List<Arc<Fact>>> returns = new Long2ObjectOpenHashMap<>();

  /** An edge to a node or a callee, with its flow function. */
  record Arc<Fact>(int target, FlowFunction<Fact> function) {}

  /** What leaves one node. */
  final class Outgoing {
    final Node node;
    final int method;
    final boolean isCall;
    final boolean isExit;
    final List<Arc<Fact>> steps;
    final List<Arc<Fact>> calls;

    Outgoing(Node node) {
      this.node = node;
      method = methods.add(icfg.getMethodOf(node));
      isCall = icfg.isCallStmt(node);
      isExit = !isCall && icfg.isExitStmt(node);
      calls = isCall ? new ArrayList<>(1) : List.of();
      if (isCall) {
        for (Method callee : icfg.getCalleesOfCallAt(node)) {
          calls.add(new Arc<>(methods.add(callee), flow.getCallFlowFunction(node, callee)));
        }
      }
      Collection<Node> following =
          isCall ? icfg.getReturnSitesOfCallAt(node) : icfg.getSuccsOf(node);
      steps = new ArrayList<>(following.size());
      for (Node next : following) {
        steps.add(
            new Arc<>(
                nodes.add(next),
                isCall
                    ? flow.getCallToReturnFlowFunction(node, next)
                    : flow.getNormalFlowFunction(node, next)));
      }
    }
  }

  ProblemSupergraph(ProblemParts<Node, Fact, Method> problem) {
    zero = problem.zero();
    facts = new FactsByNode<>(zero);
    icfg = problem.icfg();
    flow = problem.flow();
    addsZero = problem.addsZero();
  }

  abstract Label stepLabel(Outgoing from, Fact fact, int next, Fact target);

  abstract Label callLabel(Node call, Fact fact, int callee, Fact target);

  abstract Label returnLabel(int call, Outgoing exit, Fact fact, int site, Fact target);

  final Outgoing at(int node) {
    while (outgoing.size() <= node) {
      outgoing.add(null);
    }
    Outgoing known = outgoing.get(node);
    if (known == null) {
      known = new Outgoing(nodes.get(node));
      outgoing.set(node, known);
    }
    return known;
  }

  @Override
  public final int procedureOf(int node) {
    return at(node).method;
  }

  @Override
  public final int[] starts(int procedure) {
    int[] known = starts.get(procedure);
    if (known == null) {
      known = icfg.getStartPointsOf(methods.get(procedure)).stream().mapToInt(nodes::add).toArray();
      starts.put(procedure, known);
    }
    return known;
  }

  @Override
  public final void expand(int node, int fact, Edges<Label> out) {
    Outgoing from = at(node);
    Fact source = facts.at(node, fact);
    if (from.isExit) {
      out.exit();
    }
    for (int index = 0; index < from.calls.size(); index++) {
      Arc<Fact> call = from.calls.get(index);
      for (Fact target : targets(call, source)) {
        int entering = number(target, fact, source);
        for (int start : starts(call.target)) {
          facts.add(start, entering, target);
        }
        out.call(call.target, entering, callLabel(from.node, source, call.target, target));
      }
    }
    for (int index = 0; index < from.steps.size(); index++) {
      Arc<Fact> step = from.steps.get(index);
      if (step.function == Identity.<Fact>v()) {
        // It would only wrap the fact in a set.
        out.step(
            step.target,
            facts.add(step.target, fact, source),
            stepLabel(from, source, step.target, source));
        continue;
      }
      for (Fact target : targets(step, source)) {
        out.step(
            step.target,
            facts.add(step.target, number(target, fact, source), target),
            stepLabel(from, source, step.target, target));
      }
    }
  }

  @Override
  public final void returnFrom(int call, int exit, int fact, Steps<Label> out) {
    Outgoing from = at(exit);
    Fact source = facts.at(exit, fact);
    for (Arc<Fact> back : waysBack(call, exit)) {
      for (Fact target : targets(back, source)) {
        out.step(
            back.target,
            facts.add(back.target, number(target, fact, source), target),
            returnLabel(call, from, source, back.target, target));
      }
    }
  }

  private List<Arc<Fact>> waysBack(int call, int exit) {
    long key = pair(call, exit);
    List<Arc<Fact>> known = returns.get(key);
    if (known == null) {
      Method callee = methods.get(at(exit).method);
      known = new ArrayList<>(1);
      for (Node site : icfg.getReturnSitesOfCallAt(nodes.get(call))) {
        known.add(
            new Arc<>(
                nodes.add(site),
                flow.getReturnFlowFunction(nodes.get(call), callee, nodes.get(exit), site)));
      }
      returns.put(key, known);
    }
    return known;
  }

  final Collection<Fact> targets(Arc<Fact> arc, Fact source) {
    Set<Fact> targets = arc.function.computeTargets(source);
    if (source != zero || !addsZero || targets.contains(source)) {
      return targets;
    }
    List<Fact> withZero = new ArrayList<>(targets);
    withZero.add(source);
    return withZero;
  }

  /** Most facts pass an edge unchanged, which saves hashing them. */
  private int number(Fact target, int fact, Fact source) {
    return target == source ? fact : facts.number(target);
  }

  static long pair(int high, int low) {
    return ((long) high << 32) | low;
  }
}
