package dev.validpath.execution;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.validpath.ValidPath;
import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.flow.Site;
import dev.validpath.flow.StateAnalysis;
import dev.validpath.flow.States;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Runs {@link LeakyProgram}s, and holds {@code reportAtEnd} against the objects that stay open. */
final class LeakTrial {
  private static final int RUNS_EACH = 200;
  private static final int BATCH = 50;

  final List<String> faults = new ArrayList<>();
  int opened;
  int leaked;
  int reported;
  int shown;
  int shownAndLeaked;

  private static final class LeftOpen implements StateAnalysis<Integer> {
    private static final int CLOSED = 1;
    private static final int OPEN = 2;

    @Override
    public Integer bottom() {
      return 0;
    }

    @Override
    public Integer join(Integer one, Integer other) {
      return Math.max(one, other);
    }

    @Override
    public void at(Site site, States<Integer> states) {
      if (site.isCallOf("Door.<init>")) {
        states.set(site.result(), OPEN);
        states.reportAtEnd(site.result(), state -> state == OPEN, "left open");
      } else if (site.isCallOf("AutoCloseable.close")) {
        states.set(site.receiver(), CLOSED);
      }
    }
  }

  /** Takes a count of programs and the first seed. */
  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    LeakTrial trial = new LeakTrial();
    Path folder = Files.createDirectories(Path.of("target", "leaky"));
    long end = Long.parseLong(args[1]) + Long.parseLong(args[0]);
    for (long first = Long.parseLong(args[1]); first < end; first += BATCH) {
      trial.run(first, Math.min(end, first + BATCH), folder);
    }
    trial.faults.forEach(System.out::println);
    System.out.printf(
        "Of %d openings, %d leaked and %d were reported; of the %d shown by default, %d leaked; %d faults%n",
        trial.opened,
        trial.leaked,
        trial.reported,
        trial.shown,
        trial.shownAndLeaked,
        trial.faults.size());
    System.exit(trial.faults.isEmpty() ? 0 : 1);
  }

  /** Tries the seeds from {@code first} up to {@code end}, each in a folder below this one. */
  void run(long first, long end, Path parent) throws IOException, ReflectiveOperationException {
    Map<String, String> sources =
        LongStream.range(first, end)
            .boxed()
            .collect(Collectors.toMap(LeakyProgram::nameOf, LeakyProgram::sourceOf));
    for (Map.Entry<String, Path> program : Javac.compileInto(parent, sources).entrySet()) {
      opened +=
          (int)
              sources
                  .get(program.getKey())
                  .lines()
                  .filter(line -> line.contains("new Door("))
                  .count();
      judge(program.getKey(), program.getValue());
    }
  }

  private void judge(String name, Path folder) throws IOException, ReflectiveOperationException {
    Map<Integer, Confidence> found = findings(name, folder, "tabulation");
    Set<Object> seen = Javac.recordedBy(name, folder, RUNS_EACH, "LEAKED");
    Set<Integer> byDefault = Maps.filterValues(found, Confidence.MEDIUM::equals).keySet();
    leaked += seen.size();
    reported += found.size();
    shown += byDefault.size();
    shownAndLeaked += Sets.intersection(byDefault, seen).size();
    if (!found.keySet().containsAll(seen)) {
      faults.add(
          name + ": missed what is opened on lines " + Sets.difference(seen, found.keySet()));
    }
    for (String solver : List.of("heros", "functional")) {
      Map<Integer, Confidence> other = findings(name, folder, solver);
      if (!other.equals(found)) {
        faults.add(name + ": " + solver + " reports " + other + ", and tabulation " + found);
      }
    }
  }

  private static Map<Integer, Confidence> findings(String name, Path folder, String solver) {
    return ValidPath.of(folder)
        .entries(name + ".run")
        .analyses(new LeftOpen())
        .solver(solver)
        .confidence(Confidence.LOW)
        .check()
        .findings()
        .stream()
        .collect(
            Collectors.toMap(
                finding -> finding.location().line().orElseThrow(),
                Finding::confidence,
                BinaryOperator.maxBy(Comparator.naturalOrder())));
  }
}
