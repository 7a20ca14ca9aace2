package dev.validpath.internal.check;

import dev.validpath.check.Assumption;
import dev.validpath.check.Finding;
import dev.validpath.check.Report;
import dev.validpath.check.Skipped;
import dev.validpath.check.Statistics;
import java.util.List;

/** A report, as a check makes it or as a filter leaves it. */
public record Outcome(
    List<Finding> findings,
    List<Skipped> skipped,
    List<Assumption> assumptions,
    Statistics statistics)
    implements Report {
  /** The same report with other findings. */
  public static Report showing(Report report, List<Finding> shown) {
    return new Outcome(shown, report.skipped(), report.assumptions(), report.statistics());
  }
}
