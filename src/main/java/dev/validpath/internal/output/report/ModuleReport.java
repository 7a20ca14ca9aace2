package dev.validpath.internal.output.report;

import dev.validpath.check.Report;
import dev.validpath.check.Statistics;
import dev.validpath.internal.check.Outcome;
import dev.validpath.internal.check.Sizes;
import dev.validpath.internal.core.location.Sources;
import java.util.List;

/** The report of one module of a build, with the sources that its file names refer to. */
public record ModuleReport(String name, Report report, Sources sources) {
  /** Several modules' reports as one. */
  static Report sum(List<ModuleReport> modules) {
    List<Report> reports = modules.stream().map(ModuleReport::report).toList();
    List<Statistics> sizes = reports.stream().map(Report::statistics).toList();
    return new Outcome(
        reports.stream().flatMap(each -> each.findings().stream()).toList(),
        List.of(),
        reports.stream().flatMap(each -> each.skipped().stream()).toList(),
        reports.stream().flatMap(each -> each.assumptions().stream()).toList(),
        new Sizes(
            sizes.stream().mapToInt(Statistics::classes).sum(),
            sizes.stream().mapToInt(Statistics::methods).sum(),
            sizes.stream().mapToInt(Statistics::missingClasses).sum(),
            sizes.stream().mapToInt(Statistics::unresolvedCalls).sum()));
  }
}
