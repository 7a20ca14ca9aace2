package dev.validpath.internal.check.paths;

/**
 * How many steps one run of the machine may take. Each figure is a trade of time for findings, and
 * none bears on what is proved.
 */
public enum Budget {
  /** It runs on nearly every method, and most that it finds lies on the first few paths. */
  DISCOVERY(1200),

  /** Enough for a few small callees. More are spent on trying their ways in every combination. */
  REPLAY(1500),

  /** It says nothing unless it has seen every path, and runs only for a candidate. */
  REFUTATION(5000);

  final int steps;

  Budget(int steps) {
    this.steps = steps;
  }
}
