package dev.validpath.benchmark;

import com.ibm.wala.dataflow.IFDS.IFlowFunction;
import com.ibm.wala.dataflow.IFDS.IFlowFunctionMap;
import com.ibm.wala.dataflow.IFDS.IMergeFunction;
import com.ibm.wala.dataflow.IFDS.ISupergraph;
import com.ibm.wala.dataflow.IFDS.IUnaryFlowFunction;
import com.ibm.wala.dataflow.IFDS.LocalPathEdges;
import com.ibm.wala.dataflow.IFDS.PathEdge;
import com.ibm.wala.dataflow.IFDS.TabulationDomain;
import com.ibm.wala.dataflow.IFDS.TabulationProblem;
import com.ibm.wala.dataflow.IFDS.TabulationResult;
import com.ibm.wala.dataflow.IFDS.TabulationSolver;
import com.ibm.wala.dataflow.IFDS.UnorderedDomain;
import com.ibm.wala.util.CancelException;
import com.ibm.wala.util.intset.IntSet;
import com.ibm.wala.util.intset.MutableSparseIntSet;
import com.ibm.wala.util.intset.SparseIntSet;
import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.support.Deadline;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.IntConsumer;

/** One of our IFDS problems on WALA's {@code TabulationSolver}. */
record WalaProblem(Supergraph graph, WalaGraph walaGraph, IfdsProblem flow, Deadline deadline)
    implements TabulationProblem<Integer, Integer, Integer>, IFlowFunctionMap<Integer> {
  private static final int ZERO = FlowFunctions.ZERO;

  TabulationResult<Integer, Integer, Integer> solve() {
    try {
      return new MendedSolver(this).solve();
    } catch (CancelException e) {
      throw new IllegalStateException(e);
    }
  }

  /** WALA 1.6.7 loses a path from zero to a fact that elsewhere in the method is its own source. */
  private static final class MendedSolver extends TabulationSolver<Integer, Integer, Integer> {
    MendedSolver(WalaProblem problem) {
      super(problem, null);
    }

    @Override
    protected IntSet getInversePathEdges(Integer start, Integer node, int fact) {
      IntSet sources = super.getInversePathEdges(start, node, fact);
      LocalPathEdges edges = getLocalPathEdges(start);
      return sources == null
              && edges != null
              && edges.contains(ZERO, supergraph.getLocalBlockNumber(node), fact)
          ? SparseIntSet.singleton(ZERO)
          : sources;
    }
  }

  private interface Edge {
    void apply(int fact, IntConsumer out);
  }

  private IUnaryFlowFunction function(boolean passesZero, Edge edge) {
    return fact -> {
      deadline.check();
      MutableSparseIntSet targets = MutableSparseIntSet.makeEmpty();
      if (passesZero && fact == ZERO) {
        targets.add(ZERO);
      }
      edge.apply(fact, targets::add);
      return (IntSet) targets;
    };
  }

  @Override
  public IUnaryFlowFunction getNormalFlowFunction(Integer node, Integer next) {
    return function(true, (fact, out) -> flow.normal(node, next, fact, out));
  }

  /** WALA asks once for each return site and once for none. One answer is enough. */
  @Override
  public IUnaryFlowFunction getCallFlowFunction(Integer call, Integer start, Integer site) {
    return site != null
        ? fact -> null
        : function(true, (fact, out) -> flow.call(call, graph.procedureOf(start), fact, out));
  }

  @Override
  public IFlowFunction getReturnFlowFunction(Integer call, Integer exit, Integer site) {
    return function(
        false,
        (fact, out) -> {
          if (graph.returnsTo(call, exit, site)) {
            flow.returned(call, exit, site, fact, out);
          }
        });
  }

  @Override
  public IUnaryFlowFunction getCallToReturnFlowFunction(Integer call, Integer site) {
    return getNormalFlowFunction(call, site);
  }

  @Override
  public IUnaryFlowFunction getCallNoneToReturnFlowFunction(Integer call, Integer site) {
    return getNormalFlowFunction(call, site);
  }

  @Override
  public ISupergraph<Integer, Integer> getSupergraph() {
    return walaGraph;
  }

  @Override
  public TabulationDomain<Integer, Integer> getDomain() {
    return UNORDERED;
  }

  private static final UnorderedDomain<Integer, Integer> UNORDERED = new UnorderedDomain<>();

  @Override
  public IFlowFunctionMap<Integer> getFunctionMap() {
    return this;
  }

  @Override
  public Collection<PathEdge<Integer>> initialSeeds() {
    List<PathEdge<Integer>> seeds = new ArrayList<>();
    for (int procedure : graph.entries()) {
      Integer start = graph.start(procedure);
      IntConsumer seed = fact -> seeds.add(PathEdge.createPathEdge(start, fact, start, fact));
      seed.accept(ZERO);
      flow.enter(procedure, seed);
    }
    return seeds;
  }

  @Override
  public IMergeFunction getMergeFunction() {
    return null;
  }
}
