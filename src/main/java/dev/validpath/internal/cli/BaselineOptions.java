package dev.validpath.internal.cli;

import dev.validpath.check.Finding;
import dev.validpath.check.InputException;
import dev.validpath.check.Report;
import dev.validpath.internal.check.Outcome;
import dev.validpath.internal.cli.console.Terminal;
import dev.validpath.internal.report.Baseline;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

final class BaselineOptions {
  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "Hide the findings that this file lists.")
  @Nullable Path known;

  @Option(
      names = "--write-baseline",
      paramLabel = "FILE",
      description = "Record today's findings in this file, which then count as known.")
  @Nullable Path written;

  private Baseline baseline = Baseline.EMPTY;

  /** Fails before the analysis, so that no time is lost on a wrong name. */
  void prepare(InputOptions input, OutputOptions<?> output) {
    if (known != null) {
      baseline = Baseline.read(known);
    }
    if (written != null) {
      new Destination(written).validate(input);
    }
    Path result = output.file;
    if (result != null
        && Stream.of(known, written)
            .anyMatch(
                file ->
                    file != null
                        && file.toAbsolutePath()
                            .normalize()
                            .equals(result.toAbsolutePath().normalize()))) {
      throw new InputException("cannot write " + result + ": it is also the baseline");
    }
  }

  Report apply(Report report, Terminal terminal) {
    List<Finding> shown = baseline.newAmong(report.findings());
    if (written != null && !report.complete() && Files.exists(written)) {
      terminal.tell(
          written
              + " is left as it was, because an incomplete check could drop entries; delete it to write it anyway");
    } else if (written != null) {
      new Destination(written).write(out -> Baseline.write(report.findings(), out), terminal);
      shown = List.of();
    }
    int hidden = report.findings().size() - shown.size();
    if (hidden > 0) {
      terminal.tell(
          hidden
              + (hidden == 1 ? " finding is" : " findings are")
              + " in the baseline, and not shown");
    }
    return Outcome.showing(report, shown);
  }
}
