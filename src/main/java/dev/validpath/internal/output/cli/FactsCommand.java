package dev.validpath.internal.output.cli;

import dev.validpath.internal.core.analysis.AnalysisInstance;
import dev.validpath.internal.core.analysis.SolvedAnalysis;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.location.Sources;
import dev.validpath.internal.core.program.Omission;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.load.Loader;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.output.report.FactsPage;
import dev.validpath.internal.output.report.FactsReport;
import dev.validpath.internal.query.Analysis;
import dev.validpath.internal.query.CallingContext;
import dev.validpath.internal.query.Facts;
import dev.validpath.internal.query.MonotoneContexts;
import dev.validpath.internal.support.LimitExceeded;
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
  private static final List<OutputFormat<FactsPage>> FORMATS =
      List.of(
          new OutputFormat<>(OutputFormat.TEXT, (page, out) -> page.report().writeText(out)),
          new OutputFormat<>(OutputFormat.JSON, (page, out) -> page.report().writeJson(out)),
          new OutputFormat<>(OutputFormat.HTML, FactsPage::write));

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

  @Option(names = "--contexts", description = "List each calling context with its own values.")
  boolean listsContexts;

  @Mixin AnalysisPathOption own = new AnalysisPathOption();
  @Mixin SolverOption solver = new SolverOption();
  @Mixin ContextLimitOption contexts = new ContextLimitOption();
  @Mixin InputOptions input = new InputOptions();
  @Mixin SourcesOption sources = new SourcesOption();
  @Mixin OutputOptions<FactsPage> output = new OutputOptions<>(FORMATS);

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
    Sources found = sources.find(input);
    FactsReport report = solve(analysis, solverName, engine);
    output.write(new FactsPage(report, found), input, terminal);
    return terminal.statusAfter(report.skipped(), ExitStatus.CLEAN);
  }

  private FactsReport solve(Analysis analysis, String solverName, Engine engine) {
    try (ProgressLine progress = ProgressLine.on(terminal)) {
      LoadOptions options = input.toLoadOptions(progress);
      Program program = Loader.load(options, analysis.translation(Translation.SCOPED));
      List<Procedure> methods = Facts.methods(program, method);
      List<Node> calls = callee == null ? List.of() : Facts.callsTo(program, methods, callee);
      progress.accept("solving " + analysis.name());
      AnalysisInstance<?> instance = analysis.on(program, options.deadline());
      CallingContext.Source source =
          listsContexts
              ? CallingContext.Source.solve(program, instance, engine, methods, options.deadline())
              : null;
      SolvedAnalysis<?> solved =
          source instanceof MonotoneContexts apart
              ? apart.solved()
              : method == null && callee == null
                  ? SolvedAnalysis.of(instance, engine, options.deadline())
                  : SolvedAnalysis.forQuestions(
                      instance,
                      engine,
                      callee == null ? methods : List.of(),
                      calls,
                      options.deadline());
      List<Facts.Fact> arguments = Facts.arguments(solved, calls);
      return new FactsReport(
          analysis.name(),
          solverName,
          arguments.isEmpty() ? List.of() : calls,
          arguments,
          callee == null ? methods : List.of(),
          each -> Facts.within(solved, each),
          source,
          !input.entries.isEmpty(),
          program.assumptions(),
          program.skipped());
    } catch (LimitExceeded e) {
      return FactsReport.unfinished(
          analysis.name(), solverName, new Omission("the analysis", e.reason()));
    }
  }
}
