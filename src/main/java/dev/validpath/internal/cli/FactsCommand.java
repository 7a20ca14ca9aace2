package dev.validpath.internal.cli;

import dev.validpath.internal.analysis.Analysis;
import dev.validpath.internal.analysis.result.SolvedAnalysis;
import dev.validpath.internal.cli.console.ExitStatus;
import dev.validpath.internal.cli.console.ProgressLine;
import dev.validpath.internal.cli.console.Terminal;
import dev.validpath.internal.dataflow.Engine;
import dev.validpath.internal.frontend.Loader;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.loading.LoadOptions;
import dev.validpath.internal.loading.Translation;
import dev.validpath.internal.program.Omission;
import dev.validpath.internal.program.Program;
import dev.validpath.internal.query.Facts;
import dev.validpath.internal.report.FactsReport;
import dev.validpath.internal.work.LimitExceeded;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "facts",
    description = "Prints what an analysis knows.",
    sortOptions = false,
    customSynopsis = "validpath facts [OPTIONS] --analysis NAME INPUT...")
final class FactsCommand implements Callable<Integer> {
  private static final List<OutputFormat<FactsReport>> FORMATS =
      List.of(
          new OutputFormat<>(OutputFormat.TEXT, FactsReport::writeText),
          new OutputFormat<>(OutputFormat.JSON, FactsReport::writeJson));

  @Option(
      names = "--analysis",
      paramLabel = "NAME",
      required = true,
      completionCandidates = AnalysisNames.class,
      description = "One of: ${COMPLETION-CANDIDATES}.")
  String analysisName = "";

  @Option(
      names = "--calls-to",
      paramLabel = "Class.method",
      description = "Give the arguments at each call of this method.")
  @Nullable String callee;

  @Option(
      names = "--method",
      paramLabel = "Class.method",
      description = "Look at this method alone. Default: all.")
  @Nullable String method;

  @Mixin AnalysisPathOption own = new AnalysisPathOption();
  @Mixin SolverOption solver = new SolverOption();
  @Mixin ContextLimitOption contexts = new ContextLimitOption();
  @Mixin InputOptions input = new InputOptions();
  @Mixin OutputOptions<FactsReport> output = new OutputOptions<>(FORMATS);

  private final Terminal terminal;

  FactsCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Analysis analysis = own.analysis(analysisName, input);
    String solverName = solver.nameFor(analysis);
    Engine engine = analysis.solver(solverName, contexts.limit());
    output.validate(input);
    FactsReport report = solve(analysis, solverName, engine);
    output.write(report, input, terminal);
    return terminal.statusAfter(report.skipped(), ExitStatus.CLEAN);
  }

  private FactsReport solve(Analysis analysis, String solverName, Engine engine) {
    try (ProgressLine progress = ProgressLine.on(terminal)) {
      LoadOptions options = input.toLoadOptions(progress);
      Program program = Loader.load(options, analysis.translation(Translation.SCOPED));
      List<Procedure> methods = Facts.methods(program, method);
      List<Node> calls = callee == null ? List.of() : Facts.callsTo(program, methods, callee);
      progress.accept("solving " + analysis.name());
      SolvedAnalysis<?> solved =
          SolvedAnalysis.of(analysis.on(program, options.deadline()), engine, options.deadline());
      return new FactsReport(
          analysis.name(),
          solverName,
          Facts.arguments(solved, calls),
          callee == null ? methods : List.of(),
          each -> Facts.within(solved, each),
          program.assumptions(),
          program.skipped());
    } catch (LimitExceeded e) {
      // Values from a solve that was cut short would be wrong, so none are given.
      return new FactsReport(
          analysis.name(),
          solverName,
          List.of(),
          List.of(),
          none -> List.of(),
          List.of(),
          List.of(new Omission("the analysis", e.reason())));
    }
  }
}
