package dev.validpath.execution;

import dev.validpath.execution.Judge.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** The verdicts of a run, which several threads may add to. */
final class Tally {
  /** An unsound answer, or a program that could not be checked. */
  record Failure(GeneratedProgram program, String description) {
    @Override
    public String toString() {
      return "seed " + program.seed() + ": " + description;
    }
  }

  private final Map<String, Map<Verdict, Integer>> counts = new TreeMap<>();
  private final List<Failure> failures = new ArrayList<>();
  private int programs;

  synchronized void countProgram() {
    programs++;
  }

  synchronized int programs() {
    return programs;
  }

  synchronized void count(Judge<?> judge, String world, Verdict verdict) {
    counts
        .computeIfAbsent(row(judge, world), unused -> new EnumMap<>(Verdict.class))
        .merge(verdict, 1, Integer::sum);
  }

  synchronized void fail(GeneratedProgram program, String description) {
    failures.add(new Failure(program, description));
  }

  synchronized List<Failure> failures() {
    return failures.stream()
        .sorted(Comparator.comparingLong(failure -> failure.program().seed()))
        .toList();
  }

  synchronized int unsound(Judge<?> judge, String world) {
    return countOf(row(judge, world), Verdict.UNSOUND);
  }

  synchronized double exactShare(Judge<?> judge, String world) {
    return exactShare(row(judge, world));
  }

  private double exactShare(String row) {
    return (double) countOf(row, Verdict.EXACT) / judged(row);
  }

  private int judged(String row) {
    return countOf(row, Verdict.UNSOUND)
        + countOf(row, Verdict.SOUND)
        + countOf(row, Verdict.EXACT);
  }

  private int countOf(String row, Verdict verdict) {
    return counts.getOrDefault(row, Map.of()).getOrDefault(verdict, 0);
  }

  private static String row(Judge<?> judge, String world) {
    return judge.name() + ", " + world + " world";
  }

  synchronized List<String> totals() {
    return counts.keySet().stream()
        .map(
            row ->
                String.format(
                    Locale.ROOT,
                    "%s: %,d answers, %,d unsound, %.1f%% exact",
                    row,
                    judged(row),
                    countOf(row, Verdict.UNSOUND),
                    100 * exactShare(row)))
        .toList();
  }
}
