package dev.validpath.internal.output.report;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Sets;
import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.check.InputException;
import dev.validpath.check.Location;
import dev.validpath.internal.check.ReportedFinding;
import dev.validpath.internal.core.fingerprint.Identity;
import dev.validpath.internal.support.TextFiles;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The findings that a team has accepted for now. {@code docs/suppressing.md} has the format. */
public record Baseline(Map<String, Entry> entries) {
  public static final Baseline EMPTY = new Baseline(Map.of());

  private static final int VERSION = 1;
  private static final String LOW = "confidence=low";

  private static final Pattern HEADER = Pattern.compile("validpath-baseline\\s+(\\d{1,6})");
  private static final Pattern ENTRY =
      Pattern.compile(
          "([0-9a-f]{20})(?:\\s+site=(\\d{1,6}))?(\\s+" + LOW + ")?(\\s.*)?",
          Pattern.DOTALL | Pattern.CASE_INSENSITIVE);

  /**
   * An accepted finding.
   *
   * @param site 0 if it was written without one
   * @param low whether it was accepted as low
   */
  public record Entry(String fingerprint, int site, boolean low, String remark) {
    static Entry of(Finding finding) {
      return new Entry(
          finding.fingerprint(),
          ReportedFinding.of(finding).site(),
          finding.confidence() == Confidence.LOW,
          methodAt(finding.location()) + " " + finding.rule());
    }

    /** Without lines and the compiler's counters, so that moving code does not change the file. */
    static String methodAt(Location place) {
      return Identity.withoutCounters(place.className() + "." + place.methodName());
    }

    /** What was only conceivable, and has become certain, is news. */
    boolean accepts(Confidence now) {
      return !low || now != Confidence.HIGH;
    }

    private String line() {
      return fingerprint
          + (site == 0 ? "" : " site=" + site)
          + (low ? " " + LOW : "")
          + " "
          + remark;
    }
  }

  /**
   * How findings compare with the entries.
   *
   * @param shown the findings that no entry hides, in their order
   * @param stale the entries that stand for no finding
   */
  public record Match(List<Finding> shown, Set<Entry> stale) {}

  public static Baseline read(Path file) {
    return parse(file.toString(), TextFiles.read(file));
  }

  /** As if it had been written for these findings. */
  public static Baseline of(List<Finding> findings) {
    Map<String, Entry> entries = new HashMap<>();
    findings.forEach(finding -> entries.put(finding.fingerprint(), Entry.of(finding)));
    return new Baseline(entries);
  }

  static Baseline parse(String name, String text) {
    Map<String, Entry> entries = new HashMap<>();
    boolean hasHeader = false;
    int number = 0;
    for (String line : text.lines().map(String::strip).toList()) {
      number++;
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      Matcher match = (hasHeader ? ENTRY : HEADER).matcher(line);
      if (!match.matches()) {
        TextFiles.requireIntact(name + ":" + number, line);
        throw new InputException(
            name
                + ":"
                + number
                + (hasHeader
                    ? ": the line does not start with a fingerprint"
                    : ": not a baseline, which starts with 'validpath-baseline " + VERSION + "'"));
      }
      if (hasHeader) {
        Entry entry =
            new Entry(
                match.group(1).toLowerCase(Locale.ROOT),
                match.group(2) == null ? 0 : Integer.parseInt(match.group(2)),
                match.group(3) != null,
                requireNonNullElse(match.group(4), "").strip());
        entries.put(entry.fingerprint(), entry);
      } else if (Integer.parseInt(match.group(1)) != VERSION) {
        throw new InputException(
            name
                + ": a baseline of version "
                + match.group(1)
                + " needs another release of ValidPath");
      }
      hasHeader = true;
    }
    if (!hasHeader) {
      throw new InputException(name + ": the baseline is empty; write one with --write-baseline");
    }
    return new Baseline(entries);
  }

  /**
   * Takes the low findings too, at least those in the {@link BaselineFocus}, or a low one's entry
   * could hide a new fault.
   */
  public Match match(List<Finding> findings) {
    Set<Finding> hidden = Sets.newIdentityHashSet();
    Set<Entry> stale = new HashSet<>(entries.values());
    findings.stream()
        .map(ReportedFinding::of)
        .collect(Collectors.groupingBy(ReportedFinding::equalFaults))
        .values()
        .forEach(
            equal ->
                EqualFaults.pair(equal, entries)
                    .forEach(
                        (finding, entry) -> {
                          stale.remove(entry);
                          if (entry.accepts(finding.confidence())) {
                            hidden.add(finding);
                          }
                        }));
    return new Match(findings.stream().filter(each -> !hidden.contains(each)).toList(), stale);
  }

  public void write(Writer out) throws IOException {
    out.write("validpath-baseline " + VERSION + "\n");
    TextReport.writeLines(
        entries.values().stream()
            .sorted(Comparator.comparing(Entry::remark).thenComparing(Entry::fingerprint))
            .map(Entry::line)
            .toList(),
        out);
  }
}
