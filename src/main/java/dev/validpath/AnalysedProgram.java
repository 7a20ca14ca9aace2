package dev.validpath;

import dev.validpath.analysis.Answers;
import dev.validpath.analysis.ComparedSolvers;
import dev.validpath.analysis.MethodContext;
import dev.validpath.analysis.NoAnswerException;
import dev.validpath.check.Assumption;
import dev.validpath.check.Skipped;
import dev.validpath.flow.FlowAnalysis;
import dev.validpath.flow.StateAnalysis;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What can be asked of a program, in SootUp's terms or in classic Soot's. Solvers and analyses are
 * named as on the command line. An unknown name is an {@link dev.validpath.check.InputException}; a
 * solver that refuses or runs out of time throws {@link NoAnswerException}. Each call solves anew,
 * at once or as its results are asked for. Only ValidPath implements this.
 *
 * @param <Statement> SootUp's {@code Stmt}, or Soot's {@code Unit}
 * @param <Method> their {@code SootMethod}
 * @param <Local> their {@code Local}
 */
public interface AnalysedProgram<Statement, Method, Local> {
  /**
   * Returns the code that could not be loaded and counts as unknown, or whose bodies may be wrong.
   */
  List<Skipped> skipped();

  /** Returns what every answer about this program takes for granted. */
  List<Assumption> assumptions();

  /** Runs a built-in analysis on its default solver; see {@link #values(String, String)}. */
  Answers<Statement, Map<Local, String>> values(String analysis);

  /**
   * Runs a built-in analysis, such as {@code linear-constants}. The results give each local that is
   * still to be read its value, spelled as {@code validpath facts} spells it.
   */
  Answers<Statement, Map<Local, String>> values(String analysis, String solver);

  /**
   * Runs {@code linear-constants} or {@code constants}. The results hold the locals that have one
   * value: a {@link Long}, a {@link String}, or for {@code int} and the narrower types an {@link
   * Integer}. A string is equal to the local's, and need not be the same object.
   */
  Answers<Statement, Map<Local, Object>> constants(String analysis, String solver);

  /**
   * Runs a built-in analysis on any solver but {@code heros}, and returns the contexts of one
   * method.
   */
  List<MethodContext<Statement>> contexts(String analysis, String solver, Method method);

  /**
   * Runs a built-in analysis on these solvers, or with none on the usual ones. The timeout is for
   * each solver, and is 60 seconds by default.
   */
  ComparedSolvers compare(String analysis, String... solvers);

  /**
   * Tells whether two locals, each just before a statement, may hold the same object. False is
   * certain. In an open world it is said only of two locals at one statement.
   */
  boolean mayAlias(Statement at, Local one, Statement otherAt, Local other);

  /**
   * Runs a flow analysis on any solver but {@code local}. The results hold the live locals that may
   * be marked.
   */
  Answers<Statement, Set<Local>> solve(FlowAnalysis analysis, String solver);

  /**
   * Runs a state analysis on any solver but {@code local}. The results hold the live locals that
   * have a state.
   */
  <State> Answers<Statement, Map<Local, State>> solve(StateAnalysis<State> analysis, String solver);
}
