package dev.validpath.internal.check;

import dev.validpath.check.Assumption;
import dev.validpath.check.Finding;
import dev.validpath.check.Report;
import dev.validpath.check.Skipped;
import dev.validpath.check.Statistics;
import java.util.List;
import java.util.stream.Stream;

/**
 * A report, as a check makes it or as a filter leaves it.
 *
 * @param ignored the findings that comments suppress
 */
public record Outcome(
    List<Finding> findings,
    List<Finding> ignored,
    List<Skipped> skipped,
    List<Assumption> assumptions,
    Statistics statistics)
    implements Report {
  /** The same report with other findings. */
  public Outcome showing(List<Finding> shown) {
    return new Outcome(shown, ignored, skipped, assumptions, statistics);
  }

  public List<Finding> withIgnored() {
    return Stream.concat(findings.stream(), ignored.stream()).toList();
  }
}
