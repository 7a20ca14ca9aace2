package dev.validpath;

import com.google.common.base.Suppliers;
import dev.validpath.analysis.IdeAnalysis;
import dev.validpath.analysis.IfdsAnalysis;
import dev.validpath.analysis.MonotoneAnalysis;
import dev.validpath.analysis.NoAnswerException;
import dev.validpath.analysis.Results;
import dev.validpath.check.Assumption;
import dev.validpath.check.Skipped;
import dev.validpath.flow.FlowAnalysis;
import dev.validpath.flow.StateAnalysis;
import dev.validpath.heros.JimpleIcfg;
import dev.validpath.internal.authoring.flow.Specification;
import dev.validpath.internal.authoring.jimple.StatementGraph;
import dev.validpath.internal.authoring.jimple.UserAnalyses;
import dev.validpath.internal.check.custom.FlowResults;
import dev.validpath.internal.core.analysis.SolvedAnalysis;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.solver.monotone.MonotoneEngine;
import dev.validpath.internal.query.Analysis;
import dev.validpath.internal.query.Solvers;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.LimitExceeded;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sootup.core.jimple.common.Local;
import sootup.core.model.SootMethod;

/**
 * A program that has been read and linked, for asking questions of. It holds no open file. Solvers
 * and analyses are named as on the command line. An unknown name is an {@link
 * dev.validpath.check.InputException}; a solver that refuses or runs out of time throws {@link
 * NoAnswerException}.
 */
public final class LoadedProgram {
  private final Program program;
  private final StatementGraph graph;
  private final Supplier<UserAnalyses> users;
  private final @Nullable Duration timeout;

  LoadedProgram(
      Program program,
      Function<Procedure, @Nullable SootMethod> originals,
      @Nullable Duration timeout) {
    this.program = program;
    this.timeout = timeout;
    graph = new StatementGraph(program, originals);
    users = Suppliers.memoize(() -> new UserAnalyses(graph));
  }

  /** Returns the supergraph, as Heros takes it. */
  public JimpleIcfg icfg() {
    return graph;
  }

  /**
   * Returns the code that could not be loaded and counts as unknown, or whose bodies may be wrong.
   */
  public List<Skipped> skipped() {
    return program.skipped();
  }

  /** Returns what every answer about this program takes for granted. */
  public List<Assumption> assumptions() {
    return program.assumptions();
  }

  /** Runs a built-in analysis on its default solver; see {@link #values(String, String)}. */
  public Results<Map<Local, String>> values(String analysis) {
    return values(analysis, Analysis.named(analysis).defaultSolver());
  }

  /**
   * Runs a built-in analysis, such as {@code linear-constants}. The results give each local that is
   * still to be read its value, spelled as {@code validpath facts} spells it.
   */
  public Results<Map<Local, String>> values(String analysis, String solver) {
    Analysis chosen = Analysis.named(analysis);
    Engine engine = chosen.solver(solver, MonotoneEngine.DEFAULT_CONTEXT_LIMIT);
    SolvedAnalysis<?> solved =
        within(deadline -> SolvedAnalysis.of(chosen.on(program, deadline), engine, deadline));
    return statement -> {
      Node node = graph.requireNodeOf(statement);
      Map<Local, String> values = new LinkedHashMap<>();
      node.procedure().code().variables().stream()
          .filter(variable -> variable.isLiveAt(node))
          .forEach(
              variable ->
                  values.put(
                      graph.localOf(node, variable), solved.show(node, variable.asOperand())));
      return Collections.unmodifiableMap(values);
    };
  }

  /**
   * Runs a flow analysis on any solver but {@code local}. The results hold the live locals that may
   * be marked.
   */
  public Results<Set<Local>> solve(FlowAnalysis analysis, String solver) {
    return solveFlow(Specification.of(analysis), solver, Map::keySet);
  }

  /**
   * Runs a state analysis on any solver but {@code local}. The results hold the live locals that
   * have a state.
   */
  public <State> Results<Map<Local, State>> solve(StateAnalysis<State> analysis, String solver) {
    return solveFlow(Specification.of(analysis), solver, states -> states);
  }

  /** Runs an IFDS analysis of your own on any solver. The results leave out zero. */
  public <Fact> Results<Set<Fact>> solve(IfdsAnalysis<Fact> analysis, String solver) {
    return within(deadline -> users.get().solve(analysis, Solvers.named(solver), deadline));
  }

  /** Runs an IDE analysis of your own on any solver. The results leave out zero and bottom. */
  public <Fact, Value> Results<Map<Fact, Value>> solve(
      IdeAnalysis<Fact, Value> analysis, String solver) {
    return within(deadline -> users.get().solve(analysis, Solvers.named(solver), deadline));
  }

  /**
   * Runs a monotone analysis of your own, on any solver but {@code tabulation} and {@code heros}.
   */
  public <State> Results<State> solve(MonotoneAnalysis<State> analysis, String solver) {
    return within(deadline -> users.get().solve(analysis, Solvers.named(solver), deadline));
  }

  private <Answer> Answer within(Function<Deadline, Answer> work) {
    try {
      return work.apply(timeout == null ? Deadline.never() : Deadline.after(timeout));
    } catch (LimitExceeded e) {
      throw new NoAnswerException(e.reason());
    }
  }

  private <State, Answer> Results<Answer> solveFlow(
      Specification<State> specification, String solver, Function<Map<Local, State>, Answer> view) {
    return within(
        deadline ->
            new FlowResults<>(
                program, graph, specification, Solvers.named(solver), deadline, view));
  }
}
