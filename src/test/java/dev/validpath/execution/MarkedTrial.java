package dev.validpath.execution;

import dev.validpath.ValidPath;
import dev.validpath.check.Confidence;
import dev.validpath.check.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Runs {@link MarkedProgram}s, and holds {@code tainted-flow} against the flows that happen. */
final class MarkedTrial {
  private static final int RUNS_EACH = 50;
  private static final int BATCH = 50;

  final List<String> faults = new ArrayList<>();
  int runs;
  int sinks;
  int flowsSeen;
  int flowsReported;

  /** Takes a count of programs and the first seed. */
  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    MarkedTrial trial = new MarkedTrial();
    Path folder = Files.createDirectories(Path.of("target", "marked"));
    long end = Long.parseLong(args[1]) + Long.parseLong(args[0]);
    for (long first = Long.parseLong(args[1]); first < end; first += BATCH) {
      trial.run(first, Math.min(end, first + BATCH), folder);
    }
    trial.faults.forEach(System.out::println);
    System.out.printf(
        "%d runs; of %d sinks, %d got a marked string and %d were reported; %d faults%n",
        trial.runs, trial.sinks, trial.flowsSeen, trial.flowsReported, trial.faults.size());
    System.exit(trial.faults.isEmpty() ? 0 : 1);
  }

  /** Tries the seeds from {@code first} up to {@code end}, each in a folder below this one. */
  void run(long first, long end, Path parent) throws IOException, ReflectiveOperationException {
    Map<String, String> sources =
        LongStream.range(first, end)
            .boxed()
            .collect(Collectors.toMap(MarkedProgram::nameOf, MarkedProgram::sourceOf));
    for (Map.Entry<String, Path> program : Javac.compileInto(parent, sources).entrySet()) {
      String name = program.getKey();
      sinks += (int) sources.get(name).lines().filter(line -> line.startsWith("send(")).count();
      judge(name, program.getValue());
    }
  }

  private void judge(String name, Path folder) throws IOException, ReflectiveOperationException {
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
