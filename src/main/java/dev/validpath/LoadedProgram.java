package dev.validpath;

import com.google.common.base.Suppliers;
import dev.validpath.analysis.Answers;
import dev.validpath.analysis.ComparedSolvers;
import dev.validpath.analysis.IdeAnalysis;
import dev.validpath.analysis.IfdsAnalysis;
import dev.validpath.analysis.MethodContext;
import dev.validpath.analysis.MonotoneAnalysis;
import dev.validpath.analysis.Results;
import dev.validpath.check.Assumption;
import dev.validpath.check.Skipped;
import dev.validpath.check.TraceStep;
import dev.validpath.flow.FlowAnalysis;
import dev.validpath.flow.StateAnalysis;
import dev.validpath.heros.JimpleIcfg;
import dev.validpath.internal.authoring.flow.Specification;
import dev.validpath.internal.authoring.jimple.JimpleGraph;
import dev.validpath.internal.authoring.jimple.UserAnalyses;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.query.Analysis;
import dev.validpath.internal.query.Questions;
import dev.validpath.internal.query.Solvers;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sootup.core.jimple.common.Local;
import sootup.core.jimple.common.stmt.Stmt;
import sootup.core.model.SootMethod;

/** A program that has been read and linked, in SootUp's terms. It holds no open file. */
public final class LoadedProgram implements AnalysedProgram<Stmt, SootMethod, Local> {
  private final JimpleGraph graph;
  private final Questions<Stmt, SootMethod, Local> questions;
  private final Supplier<UserAnalyses> users;

  LoadedProgram(
      Program program,
      Function<Procedure, @Nullable SootMethod> originals,
      @Nullable Duration timeout) {
    graph = new JimpleGraph(program, originals);
    questions = new Questions<>(program, graph, timeout);
    users = Suppliers.memoize(() -> new UserAnalyses(graph));
  }

  /** Returns the supergraph, as Heros takes it. */
  public JimpleIcfg icfg() {
    return graph;
  }

  @Override
  public List<Skipped> skipped() {
    return questions.program().skipped();
  }

  @Override
  public List<Assumption> assumptions() {
    return questions.program().assumptions();
  }

  @Override
  public Results<Map<Local, String>> values(String analysis) {
    return values(analysis, Analysis.named(analysis).defaultSolver());
  }

  @Override
  public Results<Map<Local, String>> values(String analysis, String solver) {
    return results(questions.values(analysis, solver));
  }

  @Override
  public Results<Map<Local, Object>> constants(String analysis, String solver) {
    return results(questions.constants(analysis, solver));
  }

  @Override
  public List<MethodContext<Stmt>> contexts(String analysis, String solver, SootMethod method) {
    return questions.contexts(analysis, solver, method);
  }

  @Override
  public ComparedSolvers compare(String analysis, String... solvers) {
    return questions.compare(analysis, solvers);
  }

  @Override
  public boolean mayAlias(Stmt at, Local one, Stmt otherAt, Local other) {
    return questions.mayAlias(at, one, otherAt, other);
  }

  @Override
  public Results<Set<Local>> solve(FlowAnalysis analysis, String solver) {
    return results(questions.solve(Specification.of(analysis), solver, Map::keySet));
  }

  @Override
  public <State> Results<Map<Local, State>> solve(StateAnalysis<State> analysis, String solver) {
    return results(questions.solve(Specification.of(analysis), solver, states -> states));
  }

  /** Runs an IFDS analysis of your own on any solver. The results leave out zero. */
  public <Fact> Results<Set<Fact>> solve(IfdsAnalysis<Fact> analysis, String solver) {
    return questions.within(
        deadline -> users.get().solve(analysis, Solvers.named(solver), deadline));
  }

  /** Runs an IDE analysis of your own on any solver. The results leave out zero and bottom. */
  public <Fact, Value> Results<Map<Fact, Value>> solve(
      IdeAnalysis<Fact, Value> analysis, String solver) {
    return questions.within(
        deadline -> users.get().solve(analysis, Solvers.named(solver), deadline));
  }

  /**
   * Runs a monotone analysis of your own, on any solver but {@code tabulation} and {@code heros}.
   */
  public <State> Results<State> solve(MonotoneAnalysis<State> analysis, String solver) {
    return questions.within(
        deadline -> users.get().solve(analysis, Solvers.named(solver), deadline));
  }

  private static <Answer> Results<Answer> results(Answers<Stmt, Answer> answers) {
    return new Results<>() {
      @Override
      public Answer before(Stmt statement) {
        return answers.before(statement);
      }

      @Override
      public List<TraceStep> trace(Stmt statement, Object fact) {
        return answers.trace(statement, fact);
      }
    };
  }
}
