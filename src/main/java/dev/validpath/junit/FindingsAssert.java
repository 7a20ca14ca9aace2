package dev.validpath.junit;

import dev.validpath.check.Finding;
import dev.validpath.internal.output.report.Baseline;
import dev.validpath.internal.output.report.TextReport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.opentest4j.AssertionFailedError;

/** Assertions on a fixture's findings. A failure shows the trace of each surplus one. */
public final class FindingsAssert {
  private final List<Finding> findings;

  FindingsAssert(List<Finding> findings) {
    this.findings = findings;
  }

  /**
   * Asserts these findings and no others, in any order.
   *
   * @param expected each a rule and a place, such as {@code null-dereference Cart.java:12}
   */
  public void areExactly(String... expected) {
    List<String> problems = new ArrayList<>();
    Arrays.stream(expected)
        .filter(wanted -> findings.stream().noneMatch(found -> matches(wanted, found)))
        .forEach(wanted -> problems.add("missing " + wanted));
    findings.stream()
        .filter(found -> Arrays.stream(expected).noneMatch(wanted -> matches(wanted, found)))
        .forEach(found -> problems.add("surplus " + withTrace(found)));
    if (!problems.isEmpty()) {
      List<String> actual =
          findings.stream().map(found -> found.rule() + " " + found.location()).toList();
      throw new AssertionFailedError(
          String.format(
              "expected: %s%n  actual: %s%n%s",
              List.of(expected), actual, String.join("\n", problems)),
          List.of(expected),
          actual);
    }
  }

  /** Asserts that there is no finding. */
  public void areNone() {
    areExactly();
  }

  /** Asserts that there is no finding beyond a file written by {@code --write-baseline}. */
  public void areWithinBaseline(Path baseline) {
    new FindingsAssert(Baseline.read(baseline).match(findings).shown()).areNone();
  }

  private static boolean matches(String wanted, Finding found) {
    String rule = found.rule() + " ";
    return wanted.startsWith(rule)
        && Probed.isIn(found.location().toString(), wanted.substring(rule.length()).strip());
  }

  static String withTrace(Finding finding) {
    return String.join("\n", TextReport.describe(finding));
  }
}
