package dev.validpath.internal.core.solver.heros;

import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.support.Deadline;
import heros.FlowFunction;
import heros.IFDSTabulationProblem;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** ValidPath's flow functions as a Heros problem. */
public class HerosProblem<Out>
    implements IFDSTabulationProblem<Integer, Integer, Integer, HerosGraph> {
  /** Heros compares zero by identity, which holds for the cached boxes of small numbers. */
  static final Integer ZERO = FlowFunctions.ZERO;

  private final Supergraph graph;
  private final HerosGraph icfg;
  private final FlowFunctions<Out> flow;
  private final Function<IntConsumer, Out> factsOnly;
  private final int threads;
  private final Deadline deadline;

  HerosProblem(
      Supergraph graph,
      FlowFunctions<Out> flow,
      Function<IntConsumer, Out> factsOnly,
      int threads,
      Deadline deadline) {
    this.graph = graph;
    this.flow = flow;
    this.factsOnly = factsOnly;
    this.threads = threads;
    this.deadline = deadline;
    icfg = new HerosGraph(graph);
  }

  public static HerosProblem<IntConsumer> of(
      Supergraph graph, IfdsProblem problem, int threads, Deadline deadline) {
    return new HerosProblem<>(graph, problem, Function.identity(), threads, deadline);
  }

  final void call(int call, int callee, int fact, Out out) {
    if (icfg.isOutside(call)) {
      flow.enter(callee, out);
    } else {
      flow.call(call, callee, fact, out);
    }
  }

  private FlowFunction<Integer> function(boolean passesZero, BiConsumer<Integer, Out> edge) {
    return fact -> {
      deadline.check();
      Set<Integer> targets = new LinkedHashSet<>(4);
      if (passesZero && fact == FlowFunctions.ZERO) {
        targets.add(ZERO);
      }
      edge.accept(fact, factsOnly.apply(targets::add));
      return targets;
    };
  }

  @Override
  public heros.FlowFunctions<Integer, Integer, Integer> flowFunctions() {
    return new heros.FlowFunctions<>() {
      @Override
      public FlowFunction<Integer> getNormalFlowFunction(Integer node, Integer successor) {
        return function(true, (fact, out) -> flow.normal(node, successor, fact, out));
      }

      @Override
      public FlowFunction<Integer> getCallFlowFunction(Integer call, Integer callee) {
        return function(true, (fact, out) -> call(call, callee, fact, out));
      }

      @Override
      public FlowFunction<Integer> getReturnFlowFunction(
          Integer call, Integer callee, Integer exit, Integer site) {
        return graph.returnsTo(call, exit, site)
            ? function(false, (fact, out) -> flow.returned(call, exit, site, fact, out))
            : fact -> Set.of();
      }

      @Override
      public FlowFunction<Integer> getCallToReturnFlowFunction(Integer call, Integer site) {
        return getNormalFlowFunction(call, site);
      }
    };
  }

  @Override
  public HerosGraph interproceduralCFG() {
    return icfg;
  }

  @Override
  public Map<Integer, Set<Integer>> initialSeeds() {
    return Map.of(icfg.outside(), Set.of(ZERO));
  }

  @Override
  public Integer zeroValue() {
    return ZERO;
  }

  @Override
  public boolean followReturnsPastSeeds() {
    return false;
  }

  @Override
  public boolean autoAddZero() {
    return false;
  }

  @Override
  public int numThreads() {
    return threads;
  }

  @Override
  public boolean computeValues() {
    return true;
  }

  @Override
  public boolean recordEdges() {
    return false;
  }
}
