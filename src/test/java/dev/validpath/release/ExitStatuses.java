package dev.validpath.release;

import java.util.List;

/** The status that each command ends with, in each way that it can end. */
final class ExitStatuses {
  /** In order: one line writes the baseline that the next reads. */
  private static final List<String> LINES =
      List.of(
          "",
          "--help",
          "--version",
          "nonsense",
          "check",
          "check --help",
          "check --demo",
          "check --demo CLEAN",
          "check CLEAN",
          "check CLEAN --nonsense",
          "check CLEAN --threads 0",
          "check CLEAN --models MISSING",
          "check CLEAN --baseline MISSING",
          "check CLEAN --entry Clean.nonsense",
          "check CLEAN --classpath FAULTY",
          "check CLEAN BROKEN",
          "check MISSING",
          "check BROKEN",
          "check FAULTY",
          "check FAULTY --output RESULT",
          "check FAULTY --write-baseline BASELINE",
          "check FAULTY --baseline BASELINE",
          "check FAULTY --since FAULTY",
          "check FAULTY --since CLEAN",
          "check FAULTY --since MISSING",
          "check FAULTY --top 1",
          "check FAULTY BROKEN",
          "check FAULTY --timeout 0.001",
          "facts FAULTY",
          "facts FAULTY --analysis nullness",
          "facts FAULTY BROKEN --analysis nullness",
          "facts MISSING --analysis nullness",
          "compare --demo",
          "compare --demo --solvers inline",
          "compare FAULTY",
          "compare FAULTY --analysis nullness",
          "compare FAULTY BROKEN --analysis nullness",
          "graph --demo --method lessons.Contexts.main",
          "graph CLEAN",
          "graph CLEAN --method Clean.main",
          "graph CLEAN BROKEN --method Clean.main",
          "shape HEAPS",
          "shape HEAPS --entry Heaps.safe",
          "shape HEAPS --entry Heaps.unsafe",
          "shape HEAPS --entry Heaps.safe --max-structures 1",
          "shape HEAPS BROKEN --entry Heaps.safe",
          "shape HEAPS --entry Heaps.safe --require acyclic",
          "shape HEAPS --entry Heaps.create --require acyclic",
          "shape HEAPS --entry Heaps.create --require search-tree",
          "shape HEAPS --entry Heaps.safe --require nonsense",
          "explain",
          "explain null-dereference");

  private ExitStatuses() {}

  static Promises of(Samples samples) {
    Promises promises = new Promises();
    for (String line : LINES) {
      promises.add(("validpath " + line).strip(), "status " + samples.run(line).status());
    }
    return promises;
  }
}
