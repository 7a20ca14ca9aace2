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
  /** What is asked of {@code check}. */
  enum Claim {
    REPORTED("lines that throw on a known null", "not reported"),
    THROWS("high findings without input", "do not throw");

    private final String cases;
    private final String breaches;

    Claim(String cases, String breaches) {
      this.cases = cases;
      this.breaches = breaches;
    }
  }

  /** A wrong answer on a line, or on line 0 a program that could not be checked. */
  record Failure(GeneratedProgram program, int line, String description) {
    String feature() {
      return line == 0 ? "not checked" : program.featureAt(line);
    }

    @Override
    public String toString() {
      return "seed " + program.seed() + (line == 0 ? "" : " line " + line) + ": " + description;
    }
  }

  private final Map<String, Map<Verdict, Integer>> counts = new TreeMap<>();
  private final List<Failure> failures = new ArrayList<>();
  private final Map<Claim, Integer> tried = new EnumMap<>(Claim.class);
  private final Map<Claim, Integer> broken = new EnumMap<>(Claim.class);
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
    fail(program, 0, description);
  }

  synchronized void fail(GeneratedProgram program, int line, String description) {
    failures.add(new Failure(program, line, description));
  }

  synchronized void count(Claim claim, boolean holds) {
    tried.merge(claim, 1, Integer::sum);
    broken.merge(claim, holds ? 0 : 1, Integer::sum);
  }

  synchronized int tried(Claim claim) {
    return tried.getOrDefault(claim, 0);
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
    List<String> totals = new ArrayList<>(answerTotals());
    for (Claim claim : Claim.values()) {
      totals.add(
          String.format(
              Locale.ROOT,
              "check: %,d %s, %,d %s",
              tried(claim),
              claim.cases,
              broken.getOrDefault(claim, 0),
              claim.breaches));
    }
    return totals;
  }

  private List<String> answerTotals() {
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
