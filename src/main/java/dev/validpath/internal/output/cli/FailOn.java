package dev.validpath.internal.output.cli;

import dev.validpath.check.Confidence;
import org.jspecify.annotations.Nullable;

/** The lowest confidence that gives the exit status for findings. */
enum FailOn {
  HIGH(Confidence.HIGH),
  MEDIUM(Confidence.MEDIUM),
  LOW(Confidence.LOW),
  NEVER(null);

  private final @Nullable Confidence lowest;

  FailOn(@Nullable Confidence lowest) {
    this.lowest = lowest;
  }

  boolean fails(Confidence confidence) {
    return lowest != null && confidence.compareTo(lowest) >= 0;
  }

  /** What fails a run is always shown. */
  Confidence lowestShown(Confidence chosen) {
    return lowest != null && lowest.compareTo(chosen) < 0 ? lowest : chosen;
  }
}
