package dev.validpath.internal.cli;

import dev.validpath.check.Finding;
import dev.validpath.check.InputException;
import dev.validpath.check.Report;
import dev.validpath.internal.check.Outcome;
import dev.validpath.internal.cli.console.Terminal;
import dev.validpath.internal.report.AddedFindings;
import dev.validpath.internal.report.Baseline;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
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

  @Option(
      names = "--since",
      paramLabel = "OLD",
      split = "${sys:path.separator}",
      description = "Hide the findings that this earlier JAR or folder has too.")
  List<Path> earlier = new ArrayList<>();

  private Baseline baseline = Baseline.EMPTY;

  /** Fails before the analysis, so that no time is lost on a wrong name. */
  void prepare(InputOptions input, List<Destination> results) {
    if (known != null) {
      baseline = Baseline.read(known);
    }
    if (written != null) {
      new Destination(written).validate(input);
    }
    for (Path build : earlier) {
      if (!Files.exists(build)) {
        throw new InputException("--since " + build + ": no such file");
      }
    }
    for (Destination result : results) {
      if (result.isAlso(known)
          || result.isAlso(written)
          || earlier.stream().anyMatch(result::isAlso)) {
        throw new InputException("cannot write " + result.file() + ": it is also the baseline");
      }
    }
  }

  /** Takes the way to check an earlier build. */
  Report apply(Report report, Function<List<Path>, Report> check, Terminal terminal) {
    List<Finding> shown = baseline.newAmong(report.findings());
    if (written != null && !report.complete() && Files.exists(written)) {
      terminal.tell(
          written
              + " is left as it was, because an incomplete check could drop entries; delete it to write it anyway");
    } else if (written != null) {
      new Destination(written).write(out -> Baseline.write(report.findings(), out), terminal);
      shown = List.of();
    }
    tellHidden(report.findings().size() - shown.size(), "in the baseline", terminal);
    if (!earlier.isEmpty() && !shown.isEmpty()) {
      Report old = check.apply(earlier);
      if (!old.complete()) {
        terminal.tell(
            "the check of " + earlier.get(0) + " is incomplete, so old findings may show as new");
      }
      List<Finding> added =
          shown.stream()
              .filter(AddedFindings.between(old.findings(), report.findings())::contains)
              .toList();
      tellHidden(shown.size() - added.size(), "in " + earlier.get(0) + " too", terminal);
      shown = added;
    }
    return Outcome.showing(report, shown);
  }

  private static void tellHidden(int hidden, String where, Terminal terminal) {
    if (hidden > 0) {
      terminal.tell(
          hidden + (hidden == 1 ? " finding is " : " findings are ") + where + ", and not shown");
    }
  }
}
