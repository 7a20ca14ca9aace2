package dev.validpath.internal.output.report;

import dev.validpath.check.Assumption;
import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.check.Location;
import dev.validpath.check.Report;
import dev.validpath.check.Skipped;
import dev.validpath.check.Statistics;
import dev.validpath.internal.check.ReportedFinding;
import dev.validpath.internal.check.Sizes;
import dev.validpath.internal.check.rule.Origin;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** Writes a report as a compiler would, so that editors and terminals can link each place. */
public final class TextReport {
  private TextReport() {}

  /** Writes each finding with its trace, then what was skipped, then a summary. */
  public static void write(Report report, FindingLines lines, Writer out) throws IOException {
    for (List<Finding> group : byOrigin(report.findings())) {
      out.write(String.join("\n", lines.of(group.get(0))) + "\n");
      for (Finding other : group.subList(1, group.size())) {
        out.write(String.join("\n", lines.sameOrigin(other)) + "\n");
      }
      out.write('\n');
    }
    writeLines(summarize(report), out);
  }

  /** Returns the finding's headline followed by one line for each step of its trace, unescaped. */
  public static List<String> describe(Finding finding) {
    return FindingLines.PLAIN.of(finding);
  }

  /** Findings that have one origin, with the best of each group first. */
  private static Collection<List<Finding>> byOrigin(List<Finding> findings) {
    Map<Object, List<Finding>> groups = new LinkedHashMap<>();
    for (Finding finding : findings) {
      Origin origin = ReportedFinding.of(finding).origin();
      Object key =
          origin != null && origin.location().line().isPresent()
              ? List.of(finding.rule(), origin)
              : finding;
      groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(finding);
    }
    groups
        .values()
        .forEach(group -> group.sort(Comparator.comparingDouble(Finding::score).reversed()));
    return groups.values();
  }

  public static List<String> describeSkipped(List<Skipped> skipped) {
    return skipped.stream().map(each -> "skipped " + each.where() + ": " + each.reason()).toList();
  }

  /**
   * Those that have a call. The others hold for every open world, and would be the same each time.
   */
  public static List<String> describeAssumptions(List<Assumption> assumptions) {
    Map<String, List<Location>> calls = new LinkedHashMap<>();
    assumptions.forEach(
        each ->
            each.location()
                .ifPresent(
                    call ->
                        calls
                            .computeIfAbsent(each.statement(), unused -> new ArrayList<>())
                            .add(call)));
    return calls.entrySet().stream()
        .map(
            each ->
                "assumed at "
                    + position(each.getValue().get(0))
                    + (each.getValue().size() > 1
                        ? " and "
                            + Plurals.count(each.getValue().size() - 1, "more call", "more calls")
                        : "")
                    + ": "
                    + each.getKey())
        .toList();
  }

  private static List<String> summarize(Report report) {
    List<String> lines = new ArrayList<>(describeAssumptions(report.assumptions()));
    lines.addAll(describeSkipped(report.skipped()));
    Statistics statistics = report.statistics();
    lines.add(totals(report));
    int origins = byOrigin(report.findings()).size();
    if (origins < report.findings().size()) {
      lines.add("They come from " + Plurals.count(origins, "origin", "origins") + ".");
    }
    if (statistics.unresolvedCalls() > 0) {
      lines.add(
          Plurals.count(statistics.unresolvedCalls(), "call is", "calls are")
              + " unknown because "
              + Plurals.count(statistics.missingClasses(), "class is", "classes are")
              + " missing; add libraries with --classpath.");
    }
    if (statistics instanceof Sizes sizes && sizes.uncheckedContracts()) {
      lines.add(
          "The input declares what may be null; check that too with --rules null-dereference,uninitialized-read,null-contract.");
    }
    if (!report.complete()) {
      lines.add(
          "Incomplete: "
              + Plurals.count(report.skipped().size(), "item was", "items were")
              + " skipped, so findings may be missing.");
    }
    return lines;
  }

  static String totals(Report report) {
    Statistics statistics = report.statistics();
    return tally(report.findings())
        + " in "
        + Plurals.count(statistics.classes(), "class", "classes")
        + ", "
        + Plurals.count(statistics.methods(), "method", "methods")
        + ".";
  }

  private static String tally(List<Finding> findings) {
    if (findings.isEmpty()) {
      return "No findings";
    }
    StringJoiner levels = new StringJoiner(", ", " (", ")");
    for (Confidence level : List.of(Confidence.HIGH, Confidence.MEDIUM, Confidence.LOW)) {
      long count = findings.stream().filter(finding -> finding.confidence() == level).count();
      if (count > 0) {
        levels.add(count + " " + name(level));
      }
    }
    return Plurals.count(findings.size(), "finding", "findings") + levels;
  }

  static String name(Confidence confidence) {
    return confidence.name().toLowerCase(Locale.ROOT);
  }

  static String position(Location location) {
    return location.line().isPresent()
        ? location.file() + ":" + location.line().getAsInt()
        : location.file();
  }

  static String method(Location location) {
    String className = location.className();
    return className.substring(className.lastIndexOf('.') + 1) + "." + location.methodName();
  }

  public static void writeLines(List<String> lines, Writer out) throws IOException {
    for (String line : lines) {
      out.write(Printable.escape(line));
      out.write('\n');
    }
  }
}
