package dev.validpath.execution;

import dev.validpath.ValidPath;
import dev.validpath.check.Confidence;
import dev.validpath.check.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Runs {@link MarkedProgram}s, and holds {@code tainted-flow} against the flows that happen. */
final class MarkedTrial extends SeededTrial {
  private static final int RUNS_EACH = 50;

  int runs;
  int sinks;
  int flowsSeen;
  int flowsReported;

  MarkedTrial() {
    super(MarkedProgram::nameOf, MarkedProgram::sourceOf);
  }

  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    System.exit(new MarkedTrial().runAndPrint(args, Path.of("target", "marked")));
  }

  @Override
  String totals() {
    return "%d runs; of %d sinks, %d got a marked string and %d were reported"
        .formatted(runs, sinks, flowsSeen, flowsReported);
  }

  @Override
  void judge(String name, String source, Path folder)
      throws IOException, ReflectiveOperationException {
    sinks += (int) source.lines().filter(line -> line.startsWith("send(")).count();
    Path models =
        Files.writeString(
            folder.resolve("marks.models"),
            """
            validpath-models 1
            NAME.secret taint-source
            NAME.mask taint-sanitizer
            NAME.send taint-sink=1
            """
                .replace("NAME", name));
    Set<Integer> reported = reported(name, folder, models, "tabulation");
    Set<Object> seen = Javac.recordedBy(name, folder, RUNS_EACH, "SEEN");
    runs += RUNS_EACH;
    flowsSeen += seen.size();
    flowsReported += reported.size();
    seen.removeAll(reported);
    if (!seen.isEmpty()) {
      faults.add(name + ": missed the flows to lines " + seen);
    }
    for (String solver : List.of("heros", "functional")) {
      Set<Integer> other = reported(name, folder, models, solver);
      if (!other.equals(reported)) {
        faults.add(name + ": " + solver + " reports " + other + ", and tabulation " + reported);
      }
    }
  }

  private Set<Integer> reported(String name, Path folder, Path models, String solver) {
    Report report =
        ValidPath.of(folder)
            .entries(name + ".run")
            .models(models)
            .rules("tainted-flow")
            .solver(solver)
            .confidence(Confidence.LOW)
            .check();
    if (!report.complete()) {
      faults.add(name + ": " + solver + " skipped " + report.skipped());
    }
    return report.findings().stream()
        .map(finding -> finding.location().line().orElseThrow())
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
