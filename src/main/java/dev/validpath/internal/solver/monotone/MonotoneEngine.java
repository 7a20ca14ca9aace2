package dev.validpath.internal.solver.monotone;

import dev.validpath.internal.dataflow.Effort;
import dev.validpath.internal.dataflow.Engine;
import dev.validpath.internal.dataflow.Environment;
import dev.validpath.internal.dataflow.IdeProblem;
import dev.validpath.internal.dataflow.IdeSolution;
import dev.validpath.internal.dataflow.IfdsProblem;
import dev.validpath.internal.dataflow.IfdsSolution;
import dev.validpath.internal.dataflow.MonotoneProblem;
import dev.validpath.internal.dataflow.MonotoneSolution;
import dev.validpath.internal.dataflow.Supergraph;
import dev.validpath.internal.work.Deadline;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The monotone solver under one policy. It also solves IFDS and IDE problems, unchanged. */
public final class MonotoneEngine implements Engine {
  public static final int DEFAULT_CONTEXT_LIMIT = 64;

  /** The classic ways to tell calls apart. */
  private enum Kind {
    LOCAL,
    SUFFIXES,
    INLINE,
    BOUNDED,
    REPRESENTATIVES,
    FUNCTIONAL
  }

  private final Kind kind;
  private final int size;

  private MonotoneEngine(Kind kind, int size) {
    this.kind = kind;
    this.size = size;
  }

  public static Engine local() {
    return new MonotoneEngine(Kind.LOCAL, 0);
  }

  /** Call strings of at most this length. With none, calls and returns are plain edges. */
  public static Engine callStrings(int length) {
    return new MonotoneEngine(Kind.SUFFIXES, length);
  }

  public static Engine inline() {
    return new MonotoneEngine(Kind.INLINE, 0);
  }

  public static Engine boundedCallStrings() {
    return new MonotoneEngine(Kind.BOUNDED, 0);
  }

  public static Engine valueBasedCallStrings(int contextLimit) {
    return new MonotoneEngine(Kind.REPRESENTATIVES, contextLimit);
  }

  public static Engine functional(int contextLimit) {
    return new MonotoneEngine(Kind.FUNCTIONAL, contextLimit);
  }

  @Override
  public <State> MonotoneSolution<State> solve(
      Supergraph graph, MonotoneProblem<State> problem, Deadline deadline) {
    Function<MonotoneSolver<State>, ContextPolicy<State>> policy =
        solver ->
            switch (kind) {
              case LOCAL, SUFFIXES -> CallStringPolicy.suffixes(solver, size);
              case INLINE -> CallStringPolicy.whole(solver);
              case BOUNDED -> CallStringPolicy.bounded(solver, problem);
              case REPRESENTATIVES -> new RepresentativePolicy<>(solver, size);
              case FUNCTIONAL -> new ValuePolicy<>(solver, size);
            };
    return new MonotoneSolver<>(
            graph,
            kind == Kind.LOCAL ? new IntraproceduralProblem<>(graph, problem) : problem,
            policy,
            deadline)
        .solve();
  }

  @Override
  public IfdsSolution solve(Supergraph graph, IfdsProblem problem, Deadline deadline) {
    MonotoneSolution<Environment<Boolean>> solution =
        solve(graph, LiftedProblem.of(graph, problem), deadline);
    return new IfdsSolution() {
      @Override
      public boolean holds(int node, int fact) {
        return solution.stateAt(node).get(fact, false);
      }

      @Override
      public void forEachTouched(int node, IntConsumer action) {
        Environment<Boolean> state = solution.stateAt(node);
        IntStream.range(0, state.size()).map(state::keyAt).forEach(action);
      }

      @Override
      public Effort effort() {
        return solution.effort();
      }
    };
  }

  @Override
  public <Value> IdeSolution<Value> solve(
      Supergraph graph, IdeProblem<Value> problem, Deadline deadline) {
    MonotoneSolution<Environment<Value>> solution =
        solve(graph, LiftedProblem.of(problem), deadline);
    return new IdeSolution<>() {
      @Override
      public Value valueAt(int node, int fact) {
        return solution.stateAt(node).get(fact, problem.lattice().bottom());
      }

      @Override
      public Effort effort() {
        return solution.effort();
      }
    };
  }
}
