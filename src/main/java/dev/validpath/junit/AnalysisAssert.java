package dev.validpath.junit;

import dev.validpath.internal.core.analysis.AnalysisInstance;
import dev.validpath.internal.core.analysis.AnalysisResult;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.location.SourceLocation;
import dev.validpath.internal.core.solver.monotone.MonotoneEngine;
import dev.validpath.internal.query.Analysis;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.LimitExceeded;
import java.util.ArrayList;
import java.util.List;
import org.opentest4j.AssertionFailedError;

/** Assertions on one analysis under one solver. One that matches no program point fails. */
public final class AnalysisAssert {
  private final Fixture fixture;
  private final Analysis analysis;
  private final String solver;

  AnalysisAssert(Fixture fixture, Analysis analysis, String solver) {
    this.fixture = fixture;
    this.analysis = analysis;
    this.solver = solver;
  }

  /** Returns the assertions on another solver, such as {@code callstring:1}. */
  public AnalysisAssert under(String solverName) {
    return new AnalysisAssert(fixture, analysis, solverName);
  }

  /**
   * Asserts a variable's value as a line is entered, spelled as {@code validpath facts} spells it.
   *
   * @param variable a local variable or parameter, which needs debug information ({@code -g})
   * @param place a source file and line, such as {@code Main.java:12}
   */
  public AnalysisAssert hasValue(String variable, String place, String expected) {
    Probed found = Probed.variable(fixture.program(), place, variable);
    String actual = found.valueIn(fixture.solved(analysis, solver));
    if (!actual.equals(expected)) {
      throw new AssertionFailedError(
          String.format(
              "%s of '%s' at %s under %s%nexpected: %s%n  actual: %s%n%s",
              analysis.name(),
              variable,
              place,
              solver,
              expected,
              actual,
              found.history(fixture.solved(analysis, solver))),
          expected,
          actual);
    }
    return this;
  }

  /**
   * Asserts that, for each variable that a statement reads, this solver says no less than another.
   */
  public AnalysisAssert isAtLeastAsPreciseAs(String otherSolver) {
    AnalysisInstance<?> study = analysis.on(fixture.program(), Deadline.never());
    List<String> worse = lessPrecise(study, otherSolver);
    if (!worse.isEmpty()) {
      throw new AssertionFailedError(
          String.format(
              "%s under %s is less precise than under %s:%n%s",
              analysis.name(), solver, otherSolver, String.join("\n", worse)));
    }
    return this;
  }

  private <Value> AnalysisResult<Value> answers(AnalysisInstance<Value> study, String solverName) {
    try {
      return study.solve(
          analysis.solver(solverName, MonotoneEngine.DEFAULT_CONTEXT_LIMIT), Deadline.never());
    } catch (LimitExceeded e) {
      throw new AssertionError(solverName + " gives no answer: " + e.reason(), e);
    }
  }

  private <Value> List<String> lessPrecise(AnalysisInstance<Value> study, String otherSolver) {
    AnalysisResult<Value> ours = answers(study, solver);
    AnalysisResult<Value> theirs = answers(study, otherSolver);
    List<String> worse = new ArrayList<>();
    int compared = 0;
    for (Procedure method : fixture.program().applicationProcedures()) {
      for (Node node : method.code().nodes()) {
        for (Operand operand : node.statement().operands()) {
          if (operand instanceof LocalUse) {
            compared++;
            Value actual = ours.of(node, operand);
            Value bound = theirs.of(node, operand);
            if (!study.lattice().isBelow(actual, bound)) {
              worse.add(
                  SourceLocation.of(node)
                      + ": "
                      + IrPrinter.source(node, operand)
                      + ": expected at most "
                      + study.show(bound)
                      + ", actual "
                      + study.show(actual));
            }
          }
        }
      }
    }
    if (compared == 0) {
      throw new AssertionFailedError("no statement of the fixture reads a variable");
    }
    return worse;
  }
}
