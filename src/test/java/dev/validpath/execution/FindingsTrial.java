package dev.validpath.execution;

import dev.validpath.ValidPath;
import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.check.Report;
import dev.validpath.execution.Tally.Claim;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Holds the findings of {@code check} against the lines that really throw. */
record FindingsTrial(Tally tally) {
  private static final int INPUT = 1;

  /** By the value of every flip. With one of these a program takes no input. */
  private static final Map<Boolean, Map<String, byte[]>> FIXED_PROBES =
      Map.of(false, fixedProbe(false), true, fixedProbe(true));

  private static Map<String, byte[]> fixedProbe(boolean flip) {
    String source =
        """
        public final class Probe {
          public static void see(int value) {}
          public static void see(long value) {}
          public static void see(Object value) {}
          public static int input() { return %d; }
          public static boolean flip() { return %b; }
        }
        """;
    return Javac.compile(Map.of("Probe", source.formatted(INPUT, flip))).get("Probe");
  }

  void check(CompiledProgram program, Execution execution) {
    List<Finding> findings = findings(program, Confidence.LOW);
    Set<Integer> reported = findings.stream().map(FindingsTrial::line).collect(Collectors.toSet());
    for (int line : execution.throwingLines()) {
      judge(Claim.REPORTED, reported.contains(line), program, line, "throws, and is not reported");
    }
    if (execution.tookInput()) {
      boolean flip = program.generated().seed() % 2 == 0;
      checkHigh(
          program,
          findings(program.withProbe(FIXED_PROBES.get(flip)), Confidence.HIGH),
          Execution.observe(program, INPUT, flip));
    } else {
      checkHigh(program, findings, execution);
    }
  }

  private void checkHigh(CompiledProgram program, List<Finding> findings, Execution execution) {
    for (Finding finding : findings) {
      if (finding.confidence() == Confidence.HIGH) {
        judge(
            Claim.THROWS,
            execution.abandonedLines().contains(line(finding)),
            program,
            line(finding),
            "does not throw, but is high: " + finding.message());
      }
    }
  }

  private void judge(Claim claim, boolean holds, CompiledProgram program, int line, String breach) {
    tally.count(claim, holds);
    if (!holds) {
      tally.fail(program.generated(), line, breach);
    }
  }

  private List<Finding> findings(CompiledProgram program, Confidence lowest) {
    Report report =
        ValidPath.of(program.folder())
            .entries(program.generated().entry())
            .threads(1)
            .confidence(lowest)
            .rules("null-dereference")
            .check();
    report.skipped().forEach(skipped -> tally.fail(program.generated(), skipped.toString()));
    return report.findings();
  }

  private static int line(Finding finding) {
    return finding.location().line().orElseThrow();
  }
}
