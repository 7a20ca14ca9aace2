package dev.validpath.internal.authoring.dropin;

import com.google.common.collect.Sets;
import dev.validpath.internal.core.dataflow.FactsByNode;
import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.dataflow.IfdsSolution;
import dev.validpath.internal.core.solver.monotone.MonotoneEngine;
import dev.validpath.internal.support.Deadline;
import heros.FlowFunction;
import heros.InterproceduralCFG;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * Solves a user's Heros IFDS problem with call strings. Heros's zero is an ordinary fact here,
 * because a problem may kill it.
 */
public final class CallStringIfds<Node, Fact, Method> {
  /** Holds on the way from outside to a seed. */
  private static final int SEEDING = 1;

  /** The number of Heros's zero. The other facts follow it. */
  private static final int FIRST_FACT = 2;

  private record Edge(int from, int through, int to) {}

  /** A flow function, with what it has yielded for each fact. */
  private record Transfer<Fact>(
      FlowFunction<Fact> function, Int2ObjectOpenHashMap<int[]> yielded) {}

  private final ProblemParts<Node, Fact, Method> problem;
  private final InterproceduralCFG<Node, Method> icfg;
  private final NumberedIcfg<Node, Method> graph;
  private final FactsByNode<Fact> facts;

  /** The calls that a method with a seed returns to, although no path has made them. */
  private final Set<Node> unbalancedCalls = new LinkedHashSet<>();

  private final Map<Edge, Transfer<Fact>> transfers = new HashMap<>();
  private final IfdsSolution solution;

  public CallStringIfds(ProblemParts<Node, Fact, Method> problem, int length) {
    this.problem = problem;
    icfg = problem.icfg();
    facts = new FactsByNode<>(problem.zero());
    if (problem.returnsPastSeeds()) {
      findUnbalancedCalls();
    }
    graph = new NumberedIcfg<>(icfg, Sets.union(problem.seeds().keySet(), unbalancedCalls));
    solution = MonotoneEngine.callStrings(length).solve(graph, new Flow(), Deadline.never());
  }

  private void findUnbalancedCalls() {
    Deque<Node> pending = new ArrayDeque<>(problem.seeds().keySet());
    Set<Method> seen = new HashSet<>();
    while (!pending.isEmpty()) {
      Method method = icfg.getMethodOf(pending.poll());
      if (seen.add(method)) {
        icfg.getCallersOf(method).stream().filter(unbalancedCalls::add).forEach(pending::add);
      }
    }
  }

  public Set<Fact> resultsAt(Node statement) {
    int node = graph.find(statement);
    Set<Fact> found = new LinkedHashSet<>();
    if (node >= 0 && problem.computesValues()) {
      solution.forEachTouched(
          node,
          fact -> {
            if (fact > FIRST_FACT) {
              found.add(facts.at(node, fact - FIRST_FACT));
            }
          });
    }
    return Collections.unmodifiableSet(found);
  }

  public int contexts() {
    return solution.effort().contexts();
  }

  private final class Flow implements IfdsProblem {
    @Override
    public void enter(int procedure, IntConsumer out) {
      out.accept(SEEDING);
    }

    @Override
    public void normal(int node, int successor, int fact, IntConsumer out) {
      if (node == graph.start(graph.procedureOf(node))) {
        begin(node, successor, fact, out);
      } else if (graph.isExit(successor)) {
        pass(node, successor, fact, out);
      } else {
        Node from = graph.statement(node);
        Node to = graph.statement(successor);
        apply(
            new Edge(node, -1, successor),
            node,
            fact,
            out,
            () ->
                icfg.isCallStmt(from)
                    ? problem.flow().getCallToReturnFlowFunction(from, to)
                    : problem.flow().getNormalFlowFunction(from, to));
      }
    }

    /** As in Heros, a seed also holds for a caller that passes zero. */
    private void begin(int start, int first, int fact, IntConsumer out) {
      Node statement = graph.statement(first);
      if (fact == SEEDING || fact == FIRST_FACT) {
        problem
            .seeds()
            .getOrDefault(statement, Set.of())
            .forEach(seed -> out.accept(number(first, seed)));
      }
      if (fact == SEEDING && unbalancedCalls.contains(statement)) {
        out.accept(SEEDING);
      }
      if (fact >= FIRST_FACT && graph.isStartPoint(first)) {
        pass(start, first, fact, out);
      }
    }

    private void pass(int from, int to, int fact, IntConsumer out) {
      if (fact >= FIRST_FACT) {
        out.accept(
            FIRST_FACT + facts.add(to, fact - FIRST_FACT, facts.at(from, fact - FIRST_FACT)));
      }
    }

    @Override
    public void call(int call, int callee, int fact, IntConsumer out) {
      if (fact == SEEDING && graph.isEntry(callee)) {
        out.accept(SEEDING);
      }
      apply(
          new Edge(call, callee, graph.start(callee)),
          call,
          fact,
          out,
          () -> problem.flow().getCallFlowFunction(graph.statement(call), graph.method(callee)));
    }

    @Override
    public void returned(int call, int exit, int site, int fact, IntConsumer out) {
      apply(
          new Edge(call, exit, site),
          exit,
          fact,
          out,
          () ->
              problem
                  .flow()
                  .getReturnFlowFunction(
                      graph.statement(call),
                      graph.method(graph.procedureOf(exit)),
                      graph.statement(exit),
                      graph.statement(site)));
    }

    private void apply(
        Edge edge, int source, int fact, IntConsumer out, Supplier<FlowFunction<Fact>> function) {
      if (fact < FIRST_FACT) {
        return;
      }
      Transfer<Fact> transfer =
          transfers.computeIfAbsent(
              edge, unused -> new Transfer<>(function.get(), new Int2ObjectOpenHashMap<>(2)));
      int[] targets = transfer.yielded().get(fact);
      if (targets == null) {
        targets =
            transfer.function().computeTargets(facts.at(source, fact - FIRST_FACT)).stream()
                .mapToInt(target -> number(edge.to(), target))
                .toArray();
        transfer.yielded().put(fact, targets);
      }
      for (int target : targets) {
        out.accept(target);
      }
      if (fact == FIRST_FACT && problem.addsZero()) {
        out.accept(fact);
      }
    }

    private int number(int node, Fact fact) {
      return FIRST_FACT + facts.add(node, fact);
    }
  }
}
