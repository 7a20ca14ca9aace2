package dev.validpath.internal.output.cli;

import static java.util.Objects.requireNonNullElse;

import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.check.InputException;
import dev.validpath.check.Report;
import dev.validpath.internal.check.CheckOptions;
import dev.validpath.internal.check.Outcome;
import dev.validpath.internal.check.Rules;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.core.location.Sources;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.output.report.FindingLines;
import dev.validpath.internal.output.report.FindingsPage;
import dev.validpath.internal.output.report.JsonReport;
import dev.validpath.internal.output.report.ModuleReport;
import dev.validpath.internal.output.report.SarifReport;
import dev.validpath.internal.output.report.TextReport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code validpath check}. */
@Command(
    name = "check",
    description = "Reports faults, each with the path that leads to it.",
    sortOptions = false,
    customSynopsis = "validpath check [OPTIONS] (INPUT... | --demo)")
final class CheckCommand implements Callable<Integer> {
  /**
   * What the formats print.
   *
   * @param category for SARIF; empty at the top of a repository
   * @param located the sources whose paths JSON gives
   */
  private record Checked(
      ModuleReport module, String category, Sources located, boolean coloured, Terminal terminal) {}

  private static final List<OutputFormat<Checked>> FORMATS =
      List.of(
          new OutputFormat<>(
              OutputFormat.TEXT,
              (checked, out) ->
                  TextReport.write(
                      checked.module.report(),
                      new FindingLines(checked.module.sources(), checked.coloured),
                      out)),
          new OutputFormat<>(
              OutputFormat.JSON,
              (checked, out) -> JsonReport.write(checked.module.report(), checked.located, out)),
          new OutputFormat<>(
              OutputFormat.SARIF,
              (checked, out) ->
                  new SarifReport(checked.category, List.of(checked.module), Main.version())
                      .write(out, checked.terminal::tell)),
          new OutputFormat<>(
              OutputFormat.HTML,
              (checked, out) ->
                  new FindingsPage(checked.module.name(), List.of(checked.module)).write(out)));

  @Option(names = "--demo", description = "Check a small bundled program in place of INPUT.")
  boolean demo;

  @Option(
      names = "--confidence",
      paramLabel = "LEVEL",
      description = "Lowest confidence to show: high, medium (default) or low.")
  @Nullable Confidence lowest;

  @Option(
      names = "--fail-on",
      paramLabel = "LEVEL",
      description = {
        "Lowest confidence that gives exit status 1: high, medium, low or never.",
        "Default: whatever is shown."
      })
  @Nullable FailOn failOn;

  @Option(
      names = "--top",
      paramLabel = "N",
      description =
          "Show the N findings with the highest scores, best first, whatever their confidence.")
  @Nullable Integer top;

  @Option(
      names = "--rules",
      paramLabel = "RULE",
      split = ",",
      completionCandidates = RuleNames.class,
      description = {"Any of ${COMPLETION-CANDIDATES}, or all.", "Default: the first two."})
  List<String> rules = new ArrayList<>();

  @Option(
      names = "--report",
      paramLabel = "FORMAT=FILE",
      description = "Also write the result in this format to this file. Repeatable.")
  List<String> reports = new ArrayList<>();

  @Option(
      names = "--module",
      paramLabel = "NAME",
      description = {
        "The heading of the HTML page, and the category of SARIF.",
        "Default: the module's path in its repository."
      })
  @Nullable String module;

  /** For the build plugins. */
  @Option(names = "--locate-sources", hidden = true)
  boolean locateSources;

  @Option(
      names = "--analysis",
      paramLabel = "CLASS",
      description = "Run this analysis of your own, in place of the default rules. Repeatable.")
  List<String> analysisClasses = new ArrayList<>();

  @Mixin AnalysisPathOption own = new AnalysisPathOption();
  @Mixin ContextLimitOption contexts = new ContextLimitOption();
  @Mixin SolverOption solver = new SolverOption();
  @Mixin InputOptions input = new InputOptions();
  @Mixin BaselineOptions baseline = new BaselineOptions();
  @Mixin SourcesOption sources = new SourcesOption();
  @Mixin OutputOptions<Checked> output = new OutputOptions<>(FORMATS);

  private final Terminal terminal;

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {

    if (top != null && (top < 1 || baseline.written != null)) {
      throw new InputException(
          top < 1
              ? "--top must be at least 1, not " + top
              : "--top cannot go with --write-baseline, which records every finding");
    }
    output.validate(input);
    Map<Destination, OutputFormat<Checked>> further = furtherReports();
    baseline.prepare(
        input,
        Stream.concat(Stream.of(new Destination(output.file)), further.keySet().stream()).toList());
    Sources found = sources.find(input);
    Outcome outcome = check(found);
    String category = requireNonNullElse(module, found.module());
    ModuleReport shown =
        new ModuleReport(category.isEmpty() ? input.name() : category, best(outcome), found);
    Sources located = locateSources ? found : Sources.NONE;
    further.forEach(
        (destination, format) ->
            destination.write(
                out ->
                    format
                        .printer()
                        .print(new Checked(shown, category, located, false, terminal), out),
                terminal));
    output.write(
        new Checked(
            shown, category, located, output.file == null && terminal.showsColour(), terminal),
        input,
        terminal);
    boolean fails =
        outcome.findings().stream()
            .anyMatch(each -> failOn == null || failOn.fails(each.confidence()));
    return terminal.statusAfter(outcome.skipped(), fails ? ExitStatus.FINDINGS : ExitStatus.CLEAN);
  }

  private Map<Destination, OutputFormat<Checked>> furtherReports() {
    Map<Destination, OutputFormat<Checked>> all = new LinkedHashMap<>();
    for (String report : reports) {
      String[] parts = report.split("=", 2);
      if (parts.length < 2 || parts[1].isEmpty()) {
        throw new InputException("--report takes FORMAT=FILE, not '" + report + "'");
      }
      OutputFormat<Checked> format = output.named(parts[0], "--report");
      Destination destination = new Destination(Path.of(parts[1]));
      destination.validate(format.name(), input);
      if (destination.isAlso(output.file)
          || all.keySet().stream().anyMatch(other -> destination.isAlso(other.file()))) {
        throw new InputException("cannot write " + parts[1] + ": another report goes there");
      }
      all.put(destination, format);
    }
    return all;
  }

  private Outcome check(Sources found) {
    LoadOptions options = input.toLoadOptions(demo, message -> {});
    Set<Rule> chosen =
        Rules.chosen(
            rules, own.create(analysisClasses, input, baseline.earlierCode()), input.models);
    Confidence asked = requireNonNullElse(lowest, top == null ? Confidence.MEDIUM : Confidence.LOW);
    return baseline.check(
        options,
        new CheckOptions(
            failOn == null ? asked : failOn.lowestShown(asked),
            chosen,
            solver.name,
            contexts.limit(),
            found),
        terminal);
  }

  private Report best(Outcome report) {
    return top == null
        ? report
        : report.showing(
            report.findings().stream()
                .sorted(Comparator.comparingDouble(Finding::score).reversed())
                .limit(top)
                .toList());
  }
}
