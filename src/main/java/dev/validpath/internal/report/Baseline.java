package dev.validpath.internal.report;

import dev.validpath.check.Finding;
import dev.validpath.check.InputException;
import dev.validpath.internal.text.TextFiles;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The findings that a team has accepted for now. {@code docs/ci.md} describes the format. */
public record Baseline(Set<String> fingerprints) {
  private static final int VERSION = 1;
  private static final Pattern HEADER = Pattern.compile("validpath-baseline\\s+(\\d{1,6})");
  private static final Pattern ENTRY =
      Pattern.compile("([0-9a-f]{20})(\\s.*)?", Pattern.DOTALL | Pattern.CASE_INSENSITIVE);

  public static Baseline read(Path file) {
    return parse(file.toString(), TextFiles.read(file));
  }

  static Baseline parse(String name, String text) {
    Set<String> fingerprints = new HashSet<>();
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
        fingerprints.add(match.group(1).toLowerCase(Locale.ROOT));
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
    return new Baseline(fingerprints);
  }

  public boolean hides(Finding finding) {
    return fingerprints.contains(finding.fingerprint());
  }

  public static void write(List<Finding> findings, Writer out) throws IOException {
    out.write("validpath-baseline " + VERSION + "\n");
    TextReport.writeLines(
        findings.stream()
            .sorted(Comparator.comparing(Baseline::remark).thenComparing(Finding::fingerprint))
            .map(finding -> finding.fingerprint() + " " + remark(finding))
            .toList(),
        out);
  }

  /** Without lines and the compiler's counters, so that moving code does not change the file. */
  private static String remark(Finding finding) {
    return (finding.location().className() + "." + finding.location().methodName())
            .replaceAll("\\$\\d+", "\\$")
        + " "
        + finding.rule();
  }
}
