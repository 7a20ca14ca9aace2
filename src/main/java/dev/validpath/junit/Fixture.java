package dev.validpath.junit;

import dev.validpath.check.Confidence;
import dev.validpath.check.Report;
import dev.validpath.check.Skipped;
import dev.validpath.internal.analysis.Analysis;
import dev.validpath.internal.analysis.result.SolvedAnalysis;
import dev.validpath.internal.check.CheckOptions;
import dev.validpath.internal.check.Checker;
import dev.validpath.internal.check.Rules;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.dataflow.Engine;
import dev.validpath.internal.frontend.Loader;
import dev.validpath.internal.loading.LoadOptions;
import dev.validpath.internal.loading.Translation;
import dev.validpath.internal.program.Program;
import dev.validpath.internal.report.TextReport;
import dev.validpath.internal.solver.monotone.MonotoneEngine;
import dev.validpath.internal.work.Deadline;
import dev.validpath.internal.work.LimitExceeded;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A program to make assertions about. It is loaded when it is first needed, and each analysis is
 * solved once. An assertion fails if part of the program could not be analysed.
 */
public final class Fixture {
  private final LoadOptions options;
  private final Map<List<String>, SolvedAnalysis<?>> solutions = new HashMap<>();
  private final Map<Set<Rule>, Report> reports = new HashMap<>();
  private @Nullable Program program;

  private Fixture(LoadOptions options) {
    this.options = options;
  }

  /** Returns the fixture of JARs, folders, class files or Jimple files. */
  public static Fixture of(Path... inputs) {
    return new Fixture(LoadOptions.of(inputs));
  }

  /** Returns the fixture of a class and those nested in it. */
  public static Fixture of(Class<?> type) {
    return of(ClassFiles.of(type).toArray(Path[]::new));
  }

  /** Returns the same program in a closed world, whose entries are each {@code Class.method}. */
  public Fixture withEntries(String... entries) {
    return new Fixture(options.withEntries(entries));
  }

  /** Returns the same program with libraries, which calls are followed into. */
  public Fixture withClasspath(Path... libraries) {
    return new Fixture(options.withClasspath(libraries));
  }

  /** Starts assertions on an analysis, such as {@code linear-constants}, on its default solver. */
  public AnalysisAssert assertAnalysis(String name) {
    Analysis analysis = Analysis.named(name);
    return new AnalysisAssert(this, analysis, analysis.defaultSolver());
  }

  /**
   * Starts assertions on the findings of high and medium confidence; no rules means the default
   * ones.
   */
  public FindingsAssert assertFindings(String... rules) {
    return new FindingsAssert(
        report(Rules.chosen(List.of(rules))).findings().stream()
            .filter(finding -> finding.confidence() != Confidence.LOW)
            .toList());
  }

  /**
   * Asserts what the {@code // expect} comments of a source file say. Without entries, values are
   * those of a run of the file's {@code main} method, if it has one.
   */
  public void assertExpectationsIn(Path source) {
    new WrittenExpectations(this, source).check();
  }

  boolean hasEntries() {
    return !options.entries().isEmpty();
  }

  synchronized Program program() {
    if (program == null) {
      Program loaded = Loader.load(options, Translation.SCOPED);
      requireComplete(loaded.skipped());
      program = loaded;
    }
    return program;
  }

  synchronized SolvedAnalysis<?> solved(Analysis analysis, String solver) {
    Engine engine = analysis.solver(solver, MonotoneEngine.DEFAULT_CONTEXT_LIMIT);
    try {
      return solutions.computeIfAbsent(
          List.of(analysis.name(), solver),
          unused ->
              SolvedAnalysis.of(
                  analysis.on(program(), Deadline.never()), engine, Deadline.never()));
    } catch (LimitExceeded e) {
      throw new AssertionError(solver + " gives no answer: " + e.reason(), e);
    }
  }

  synchronized Report report(Set<Rule> rules) {
    Report report =
        reports.computeIfAbsent(
            rules,
            unused -> Checker.check(options, CheckOptions.of(Confidence.LOW).withRules(rules)));
    requireComplete(report.skipped());
    return report;
  }

  private static void requireComplete(List<Skipped> skipped) {
    if (!skipped.isEmpty()) {
      throw new AssertionError(
          "the fixture is not analysed in full:\n"
              + String.join("\n", TextReport.describeSkipped(skipped)));
    }
  }
}
