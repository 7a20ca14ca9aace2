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
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;

/** Runs {@link LeakyProgram}s, and holds {@code reportAtEnd} against the objects that stay open. */
final class LeakTrial extends SeededTrial {
  private static final int RUNS_EACH = 200;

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

  LeakTrial() {
    super(LeakyProgram::nameOf, LeakyProgram::sourceOf);
  }

  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    System.exit(new LeakTrial().runAndPrint(args, Path.of("target", "leaky")));
  }

  @Override
  String totals() {
    return "Of %d openings, %d leaked and %d were reported; of the %d shown by default, %d leaked"
        .formatted(opened, leaked, reported, shown, shownAndLeaked);
  }

  @Override
  void judge(String name, String source, Path folder)
      throws IOException, ReflectiveOperationException {
    opened += (int) source.lines().filter(line -> line.contains("new Door(")).count();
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
