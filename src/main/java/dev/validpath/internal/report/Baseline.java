package dev.validpath.internal.report;

import dev.validpath.check.Finding;
import dev.validpath.check.InputException;
import dev.validpath.internal.check.ReportedFinding;
import dev.validpath.internal.fingerprint.Fingerprints;
import dev.validpath.internal.text.TextFiles;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The findings that a team has accepted for now. {@code docs/ci.md} describes the format.
 *
 * @param sites for each fingerprint, the site that it was written with, or 0
 */
public record Baseline(Map<String, Integer> sites) {
  public static final Baseline EMPTY = new Baseline(Map.of());

  private static final int VERSION = 1;

  /** How many more equal faults than today a method may have had when the baseline was written. */
  private static final int MAX_GONE = 64;

  private static final Pattern HEADER = Pattern.compile("validpath-baseline\\s+(\\d{1,6})");
  private static final Pattern ENTRY =
      Pattern.compile(
          "([0-9a-f]{20})(?:\\s+site=(\\d{1,6}))?(\\s.*)?",
          Pattern.DOTALL | Pattern.CASE_INSENSITIVE);

  public static Baseline read(Path file) {
    return parse(file.toString(), TextFiles.read(file));
  }

  /** As if it had been written for these findings. */
  static Baseline of(List<Finding> findings) {
    Map<String, Integer> sites = new HashMap<>();
    findings.forEach(
        finding -> sites.put(finding.fingerprint(), ReportedFinding.of(finding).site()));
    return new Baseline(sites);
  }

  static Baseline parse(String name, String text) {
    Map<String, Integer> sites = new HashMap<>();
    boolean hasHeader = false;
    int number = 0;
    for (String line : text.lines().map(String::strip).toList()) {
      number++;
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      Matcher match = (hasHeader ? ENTRY : HEADER).matcher(line);
      if (!match.matches()) {
        throw new InputException(
            name
                + ":"
                + number
                + (hasHeader
                    ? ": the line does not start with a fingerprint"
                    : ": not a baseline, which starts with 'validpath-baseline " + VERSION + "'"));
      }
      if (hasHeader) {
        sites.put(
            match.group(1).toLowerCase(Locale.ROOT),
            match.group(2) == null ? 0 : Integer.parseInt(match.group(2)));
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
    return new Baseline(sites);
  }

  /** The findings that it does not hide, in their order. */
  public List<Finding> newAmong(List<Finding> findings) {
    Set<Finding> shown = new HashSet<>();
    findings.stream()
        .map(ReportedFinding::of)
        .collect(Collectors.groupingBy(ReportedFinding::equalFaults))
        .forEach((fingerprints, equal) -> shown.addAll(unmatched(fingerprints, equal)));
    return findings.stream().filter(shown::contains).toList();
  }

  /**
   * Equal faults change numbers when their confidence changes. So each entry hides one of them,
   * whatever its number: the one at its site, or else the one with its number, or else the first.
   */
  private List<ReportedFinding> unmatched(Fingerprints fingerprints, List<ReportedFinding> equal) {
    List<String> entries = new ArrayList<>();
    for (int number = 1; number <= equal.size() + MAX_GONE; number++) {
      entries.add(fingerprints.numbered(number));
    }
    entries.removeIf(entry -> !sites.containsKey(entry));
    List<ReportedFinding> left = new ArrayList<>(equal);
    hide(
        entries,
        left,
        (entry, finding) -> finding.site() != 0 && sites.getOrDefault(entry, 0) == finding.site());
    hide(entries, left, (entry, finding) -> entry.equals(finding.fingerprint()));
    hide(entries, left, (entry, finding) -> true);
    return left;
  }

  /** One failing statement may be shown at several callers, and then one entry hides them all. */
  private static void hide(
      List<String> entries, List<ReportedFinding> left, BiPredicate<String, ReportedFinding> fits) {
    for (Iterator<String> each = entries.iterator(); each.hasNext(); ) {
      String entry = each.next();
      Optional<ReportedFinding> match =
          left.stream().filter(finding -> fits.test(entry, finding)).findFirst();
      if (match.isPresent()) {
        left.removeIf(finding -> finding.anchor() == match.get().anchor());
        each.remove();
      }
    }
  }

  public static void write(List<Finding> findings, Writer out) throws IOException {
    out.write("validpath-baseline " + VERSION + "\n");
    TextReport.writeLines(
        findings.stream()
            .sorted(Comparator.comparing(Baseline::remark).thenComparing(Finding::fingerprint))
            .map(finding -> finding.fingerprint() + " " + site(finding) + remark(finding))
            .toList(),
        out);
  }

  private static String site(Finding finding) {
    int site = ReportedFinding.of(finding).site();
    return site == 0 ? "" : "site=" + site + " ";
  }

  /** Without lines and the compiler's counters, so that moving code does not change the file. */
  private static String remark(Finding finding) {
    return (finding.location().className() + "." + finding.location().methodName())
            .replaceAll("\\$\\d+", "\\$")
        + " "
        + finding.rule();
  }
}
