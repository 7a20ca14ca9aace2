package dev.validpath.junit;

import dev.validpath.analysis.CustomAnalysis;
import dev.validpath.check.Confidence;
import dev.validpath.check.Report;
import dev.validpath.check.Skipped;
import dev.validpath.internal.check.CheckOptions;
import dev.validpath.internal.check.Checker;
import dev.validpath.internal.check.Rules;
import dev.validpath.internal.check.custom.CustomAnalyses;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.core.analysis.SolvedAnalysis;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.solver.monotone.MonotoneEngine;
import dev.validpath.internal.load.Loader;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.output.report.TextReport;
import dev.validpath.internal.query.Analysis;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.LimitExceeded;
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
  private final List<CustomAnalysis> own;
  private final Map<List<String>, Report> reports = new HashMap<>();
  private @Nullable Program program;

  private Fixture(LoadOptions options, List<CustomAnalysis> own) {
    this.own = own;
    this.options = options;
  }

  /** Returns the fixture of JARs, folders, class files or Jimple files. */
  public static Fixture of(Path... inputs) {
    return new Fixture(LoadOptions.of(inputs), List.of());
  }

  /** Returns the fixture of a class and those nested in it. */
  public static Fixture of(Class<?> type) {
    return of(ClassFiles.of(type).toArray(Path[]::new));
  }

  /** Returns the same program in a closed world, whose entries are each {@code Class.method}. */
  public Fixture withEntries(String... entries) {
    return new Fixture(options.withEntries(entries), own);
  }

  /** Returns the same program with libraries, which calls are followed into. */
  public Fixture withClasspath(Path... libraries) {
    return new Fixture(options.withClasspath(libraries), own);
  }

  /** Returns the same program with files of models, which add to the bundled ones. */
  public Fixture withModels(Path... files) {
    return new Fixture(options.withModels(files), own);
  }

  /**
   * Returns the same program with analyses of your own. Assertions and expectations then know them
   * by their names, and their rules take the place of the default ones.
   */
  public Fixture withAnalyses(CustomAnalysis... analyses) {
    return new Fixture(options, List.of(analyses));
  }

  /** Starts assertions on an analysis, such as {@code linear-constants}, on its default solver. */
  public AnalysisAssert assertAnalysis(String name) {
    Analysis analysis = analysis(name);
    return new AnalysisAssert(this, analysis, analysis.defaultSolver());
  }

  /**
   * Starts assertions on the findings of high and medium confidence; no rules means the default
   * ones.
   */
  public FindingsAssert assertFindings(String... rules) {
    return new FindingsAssert(
        report(rules.length == 0 ? defaultRules() : List.of(rules)).findings().stream()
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

  Analysis analysis(String name) {
    return own.stream()
        .filter(each -> each.analysisName().equals(name))
        .findFirst()
        .map(CustomAnalyses::analysisOf)
        .orElseGet(() -> Analysis.named(name));
  }

  List<String> defaultRules() {
    return Rules.chosen(List.of(), own, List.of()).stream().map(Rule::id).toList();
  }

  boolean hasEntries() {
    return !options.entries().isEmpty();
  }

  synchronized Program program() {
    if (program == null) {
      Program loaded =
          Loader.load(
              options,
              own.stream().map(CustomAnalyses::analysisOf).anyMatch(Analysis::needsJimple)
                  ? Translation.WITH_JIMPLE
                  : Translation.SCOPED);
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

  synchronized Report report(List<String> names) {
    List<String> ownNames = own.stream().map(CustomAnalysis::analysisName).toList();
    Set<Rule> rules =
        Rules.chosen(
            names.stream().filter(name -> !ownNames.contains(name)).toList(),
            own.stream()
                .filter(each -> names.contains(each.analysisName()) || names.contains("all"))
                .toList(),
            options.models());
    Report report =
        reports.computeIfAbsent(
            rules.stream().map(Rule::id).sorted().toList(),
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
