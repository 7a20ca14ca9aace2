package dev.validpath.internal.cli;

import dev.validpath.check.Confidence;
import dev.validpath.check.InputException;
import dev.validpath.check.Report;
import dev.validpath.internal.analysis.Solvers;
import dev.validpath.internal.check.CheckOptions;
import dev.validpath.internal.check.Checker;
import dev.validpath.internal.frontend.LoadOptions;
import dev.validpath.internal.report.JsonReport;
import dev.validpath.internal.report.TextReport;
import java.util.List;
import java.util.concurrent.Callable;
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
  @Option(names = "--demo", description = "Check a small bundled program in place of INPUT.")
  boolean demo;

  @Option(
      names = "--confidence",
      paramLabel = "LEVEL",
      description = "Lowest confidence to show: high, medium (default) or low.")
  Confidence lowest = Confidence.MEDIUM;

  @Mixin SolverOption solver = new SolverOption();
  @Mixin InputOptions input = new InputOptions();
  @Mixin OutputOptions output = new OutputOptions();

  private final Terminal terminal;

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (demo && !input.inputs.isEmpty()) {
      throw new InputException("give either --demo or an INPUT, not both");
    }
    output.validate(input);
    Report report = check();
    output.write(render(report), terminal);
    return terminal.statusAfter(
        report.skipped(), report.findings().isEmpty() ? ExitStatus.CLEAN : ExitStatus.FINDINGS);
  }

  private Report check() {
    try (ProgressLine progress = ProgressLine.on(terminal)) {
      LoadOptions options =
          demo
              ? input.toLoadOptions(List.of(DemoJar.unpack()), progress)
              : input.toLoadOptions(progress);
      return Checker.check(
          options,
          new CheckOptions(lowest, solver.name != null ? solver.name : Solvers.TABULATION));
    }
  }

  private Content render(Report report) {
    return switch (output.format) {
      case TEXT -> out -> TextReport.write(report, out);
      case JSON -> out -> JsonReport.write(report, out);
    };
  }
}
