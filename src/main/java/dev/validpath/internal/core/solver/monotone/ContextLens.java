package dev.validpath.internal.core.solver.monotone;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.dataflow.Effort;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.dataflow.MonotoneProblem;
import dev.validpath.internal.core.dataflow.MonotoneSolution;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.support.Deadline;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A monotone solver whose solution can be narrowed to one context for a while. An analysis reads
 * its answers from the solution when it is asked, so it then gives that context's, and needs no
 * code for it.
 */
public final class ContextLens implements LiftingEngine {
  private final Engine engine;
  private @Nullable View<?> view;

  public ContextLens(Engine engine) {
    this.engine = engine;
  }

  @Override
  public <State> MonotoneSolution<State> solve(
      Supergraph graph, MonotoneProblem<State> problem, Deadline deadline) {
    View<State> solved = new View<>(graph, problem, engine.solve(graph, problem, deadline));
    view = solved;
    return solved;
  }

  @Override
  public boolean isContextSensitive() {
    return engine.isContextSensitive();
  }

  /** The solution that it found last. */
  public View<?> view() {
    return requireNonNull(view);
  }

  /** A solution, with the graph that it is of. */
  public static final class View<State> implements MonotoneSolution<State> {
    private final Supergraph graph;
    private final MonotoneProblem<State> problem;
    private final State bottom;
    private final MonotoneSolution<State> whole;
    private IntFunction<State> shown;

    private View(Supergraph graph, MonotoneProblem<State> problem, MonotoneSolution<State> whole) {
      this.graph = graph;
      this.problem = problem;
      bottom = problem.lattice().bottom();
      this.whole = whole;
      shown = whole::stateAt;
    }

    public Supergraph graph() {
      return graph;
    }

    public MonotoneProblem<State> problem() {
      return problem;
    }

    /** Asks a question while the procedure has only this context. */
    public <Answer> Answer within(
        int procedure, Context<State> context, Supplier<Answer> question) {
      return showing(
          node -> graph.procedureOf(node) == procedure ? context.stateAt(node) : bottom, question);
    }

    /** Asks a question while nothing is known but this state at one node. */
    public <Answer> Answer given(int at, State state, Supplier<Answer> question) {
      return showing(node -> node == at ? state : bottom, question);
    }

    /** Asks a question of other states than its own. */
    public <Answer> Answer showing(IntFunction<State> states, Supplier<Answer> question) {
      shown = states;
      try {
        return question.get();
      } finally {
        shown = whole::stateAt;
      }
    }

    @Override
    public List<Context<State>> contextsOf(int procedure) {
      return whole.contextsOf(procedure);
    }

    @Override
    public State stateAt(int node) {
      return shown.apply(node);
    }

    @Override
    public Effort effort() {
      return whole.effort();
    }
  }
}
