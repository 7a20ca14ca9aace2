package dev.validpath.internal.output.cli;

import static java.util.Objects.requireNonNull;

import dev.validpath.check.InputException;
import dev.validpath.check.Skipped;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.location.Sources;
import dev.validpath.internal.core.program.Omission;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.load.Loader;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.output.report.ComparisonPage;
import dev.validpath.internal.output.report.ComparisonReport;
import dev.validpath.internal.query.Analysis;
import dev.validpath.internal.query.Facts;
import dev.validpath.internal.query.SolverComparison;
import dev.validpath.internal.support.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "compare",
    description = {
      "Runs one analysis on several solvers, and shows where they differ.",
      "Here --timeout is for each solver, and is 60 seconds by default."
    },
    sortOptions = false,
    customSynopsis = "validpath compare [OPTIONS] (--analysis NAME INPUT... | --demo)")
final class CompareCommand implements Callable<Integer> {

  private record Compared(ComparisonReport report, Sources sources) {}

  private static final List<OutputFormat<Compared>> FORMATS =
      List.of(
          new OutputFormat<>(OutputFormat.TEXT, (compared, out) -> compared.report.writeText(out)),
          new OutputFormat<>(OutputFormat.JSON, (compared, out) -> compared.report.writeJson(out)),
          new OutputFormat<>(
              OutputFormat.HTML,
              (compared, out) -> new ComparisonPage(compared.report, compared.sources).write(out)));

  @Option(names = "--demo", description = "Compare on a small bundled program in place of INPUT.")
  boolean demo;

  @Option(
      names = "--analysis",
      paramLabel = "NAME",
      completionCandidates = AnalysisNames.class,
      description = "One of: ${COMPLETION-CANDIDATES}.")
  @Nullable String analysisName;

  @Option(
      names = "--solvers",
      paramLabel = "NAME",
      split = ",",
      description =
          "Default: goto, callstring:1, callstring:2, callstring:value, functional, and tabulation and heros where they apply.")
  List<String> solverNames = new ArrayList<>();

  @Option(
      names = "--method",
      paramLabel = "Class.method",
      description = "Compare in this method alone. Default: all.")
  @Nullable String method;

  @Mixin AnalysisPathOption own = new AnalysisPathOption();
  @Mixin ContextLimitOption contexts = new ContextLimitOption();
  @Mixin InputOptions input = new InputOptions();
  @Mixin SourcesOption sources = new SourcesOption();
  @Mixin OutputOptions<Compared> output = new OutputOptions<>(FORMATS);

  private final Terminal terminal;

  CompareCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (analysisName == null && !demo) {
      throw new InputException("name an analysis with --analysis, or try --demo");
    }
    Analysis analysis =
        own.analysis(analysisName != null ? analysisName : "linear-constants", input);
    Map<String, Engine> solvers = analysis.compared(solverNames, contexts.limit());
    output.validate(input);
    Sources found = sources.find(input);
    ComparisonReport report = compare(analysis, solvers);
    output.write(new Compared(report, found), input, terminal);
    return terminal.statusAfter(report.skipped(), ExitStatus.CLEAN);
  }

  private ComparisonReport compare(Analysis analysis, Map<String, Engine> solvers) {
    try (ProgressLine progress = ProgressLine.on(terminal)) {
      LoadOptions options = input.toLoadOptions(demo, progress).withDeadline(Deadline.never());
      Program program =
          Loader.load(
              demo ? options.withEntries("lessons.Contexts.main") : options,
              analysis.translation(Translation.SCOPED));
      double seconds =
          input.timeoutSeconds != null
              ? input.timeoutSeconds
              : SolverComparison.DEFAULT_TIMEOUT.toSeconds();
      SolverComparison comparison =
          new SolverComparison(
              program,
              analysis.on(program, options.deadline()),
              Facts.methods(program, method),
              solvers,
              () -> InputOptions.deadlineAfter(seconds),
              progress);
      List<Skipped> skipped = new ArrayList<>(program.skipped());
      comparison.rows().stream()
          .filter(row -> row.refusal() != null)
          .forEach(row -> skipped.add(new Omission(row.solver(), requireNonNull(row.refusal()))));
      return new ComparisonReport(analysis.name(), comparison, program.assumptions(), skipped);
    }
  }
}
