package dev.validpath.internal.core.program;

import dev.validpath.internal.core.dataflow.EdgeFunction;
import dev.validpath.internal.core.dataflow.EdgeSink;
import dev.validpath.internal.core.dataflow.Effort;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.dataflow.IdeProblem;
import dev.validpath.internal.core.dataflow.IdeSolution;
import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.dataflow.IfdsSolution;
import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.core.dataflow.MonotoneProblem;
import dev.validpath.internal.core.dataflow.MonotoneSolution;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.support.Deadline;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Solves a problem of the program on its {@link SpecializedGraph}, and joins the copies' answers.
 */
record SpecializingEngine(SpecializedGraph copied, Engine engine) implements Engine {
  @Override
  public IfdsSolution solve(Supergraph program, IfdsProblem problem, Deadline deadline) {
    class Copied extends CopiedFlow<IntConsumer> implements IfdsProblem {
      Copied() {
        super(copied, problem);
      }
    }
    IfdsSolution solution = engine.solve(copied, new Copied(), deadline);
    return new IfdsSolution() {
      @Override
      public boolean holds(int node, int fact) {
        return copied.nodesFor(node).anyMatch(copy -> solution.holds(copy, fact));
      }

      @Override
      public void forEachTouched(int node, IntConsumer action) {
        BitSet facts = new BitSet();
        copied.nodesFor(node).forEach(copy -> solution.forEachTouched(copy, facts::set));
        facts.stream().forEach(action);
      }

      @Override
      public Effort effort() {
        return solution.effort();
      }
    };
  }

  @Override
  public <Value> IdeSolution<Value> solve(
      Supergraph program, IdeProblem<Value> problem, Deadline deadline) {
    class Copied extends CopiedFlow<EdgeSink<Value>> implements IdeProblem<Value> {
      Copied() {
        super(copied, problem);
      }

      @Override
      public Lattice<Value> lattice() {
        return problem.lattice();
      }

      @Override
      public Value valueOfZero() {
        return problem.valueOfZero();
      }

      @Override
      public EdgeFunction<Value> identity() {
        return problem.identity();
      }
    }
    IdeSolution<Value> solution = engine.solve(copied, new Copied(), deadline);
    return new IdeSolution<>() {
      @Override
      public Value valueAt(int node, int fact) {
        return joined(problem.lattice(), node, copy -> solution.valueAt(copy, fact));
      }

      @Override
      public Effort effort() {
        return solution.effort();
      }
    };
  }

  @Override
  public <State> MonotoneSolution<State> solve(
      Supergraph program, MonotoneProblem<State> problem, Deadline deadline) {
    MonotoneSolution<State> solution =
        engine.solve(copied, new CopiedMonotone<>(copied, problem), deadline);
    return new MonotoneSolution<>() {
      /** Each is asked about the nodes of its own copy. */
      @Override
      public List<Context<State>> contextsOf(int procedure) {
        return IntStream.of(copied.copiesOf(procedure))
            .mapToObj(solution::contextsOf)
            .flatMap(List::stream)
            .toList();
      }

      @Override
      public State stateAt(int node) {
        return joined(problem.lattice(), node, solution::stateAt);
      }

      @Override
      public Effort effort() {
        return solution.effort();
      }
    };
  }

  private <Value> Value joined(Lattice<Value> lattice, int node, IntFunction<Value> valueAt) {
    return copied.nodesFor(node).mapToObj(valueAt).reduce(lattice.bottom(), lattice::join);
  }

  /** It keeps to one thread, because the copies of a procedure share its caches. */
  private static class CopiedFlow<Out> implements FlowFunctions<Out> {
    private final Supergraph graph;
    private final FlowFunctions<Out> flow;

    CopiedFlow(Supergraph graph, FlowFunctions<Out> flow) {
      this.graph = graph;
      this.flow = flow;
    }

    @Override
    public void enter(int procedure, Out out) {
      flow.enter(procedure, out);
    }

    @Override
    public void normal(int node, int successor, int fact, Out out) {
      flow.normal(graph.originOf(node), graph.originOf(successor), fact, out);
    }

    @Override
    public void call(int call, int callee, int fact, Out out) {
      flow.call(graph.originOf(call), graph.originalOf(callee), fact, out);
    }

    @Override
    public void returned(int call, int exit, int site, int fact, Out out) {
      flow.returned(graph.originOf(call), graph.originOf(exit), graph.originOf(site), fact, out);
    }

    @Override
    public boolean touches(int node, int fact) {
      return flow.touches(graph.originOf(node), fact);
    }

    @Override
    public boolean isLive(int node, int fact) {
      return flow.isLive(graph.originOf(node), fact);
    }

    @Override
    public void forEachPossibleFact(int node, IntConsumer action) {
      flow.forEachPossibleFact(graph.originOf(node), action);
    }
  }

  private record CopiedMonotone<State>(Supergraph graph, MonotoneProblem<State> problem)
      implements MonotoneProblem<State> {
    @Override
    public Lattice<State> lattice() {
      return problem.lattice();
    }

    @Override
    public State enter(int procedure) {
      return problem.enter(procedure);
    }

    @Override
    public State normal(int node, int successor, State state) {
      return problem.normal(graph.originOf(node), graph.originOf(successor), state);
    }

    @Override
    public State call(int call, int callee, State state) {
      return problem.call(graph.originOf(call), graph.originalOf(callee), state);
    }

    @Override
    public State returned(int call, int exit, int site, State atCall, State atExit) {
      return problem.returned(
          graph.originOf(call), graph.originOf(exit), graph.originOf(site), atCall, atExit);
    }

    @Override
    public State anything(int node) {
      return problem.anything(graph.originOf(node));
    }

    @Override
    public boolean widens() {
      return problem.widens();
    }

    @Override
    public long occurrenceBound(int procedure) {
      return problem.occurrenceBound(graph.originalOf(procedure));
    }
  }
}
