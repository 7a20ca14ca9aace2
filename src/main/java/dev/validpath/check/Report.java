package dev.validpath.check;

import java.util.List;

/** The outcome of a check. Only ValidPath implements this; later releases may add methods. */
public interface Report {
  /** Returns the findings, ordered by class and line. */
  List<Finding> findings();

  /** Returns what was left out, including limits that were hit. */
  List<Skipped> skipped();

  /** Returns what the analysis took for granted. That does not make it incomplete. */
  List<Assumption> assumptions();

  /** Returns the size of what was analysed. */
  Statistics statistics();

  /** Returns whether nothing was skipped and no limit was hit. */
  default boolean complete() {
    return skipped().isEmpty();
  }
}
