package dev.validpath.internal.core.solver.monotone;

import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.dataflow.MonotoneProblem;
import dev.validpath.internal.core.dataflow.MonotoneSolution;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.support.Deadline;
import java.util.function.Function;

/** The monotone solver under one policy. It also solves IFDS and IDE problems, unchanged. */
public final class MonotoneEngine implements LiftingEngine {
  public static final int DEFAULT_CONTEXT_LIMIT = 64;

  /** The classic ways to tell calls apart. */
  private enum Kind {
    LOCAL,
    SUFFIXES,
    INLINE,
    BOUNDED,
    REPRESENTATIVES,
    FUNCTIONAL,
    UNMERGED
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

  /**
   * The same, but past the limit a call is not followed. Its answers may say too much, and serve
   * only to find what merging costs.
   */
  public static Engine unmerged(int contextLimit) {
    return new MonotoneEngine(Kind.UNMERGED, contextLimit);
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
              case FUNCTIONAL, UNMERGED -> new ValuePolicy<>(solver, size, kind == Kind.FUNCTIONAL);
            };
    return new MonotoneSolver<>(
            graph,
            kind == Kind.LOCAL ? new IntraproceduralProblem<>(graph, problem) : problem,
            policy,
            deadline)
        .solve();
  }

  @Override
  public boolean isContextSensitive() {
    return kind != Kind.LOCAL && (kind != Kind.SUFFIXES || size > 0);
  }

  public boolean followsCalls() {
    return kind != Kind.LOCAL;
  }

  /** Whether a call string stands for the others that come with its values. */
  public boolean hasRepresentatives() {
    return kind == Kind.REPRESENTATIVES;
  }
}
