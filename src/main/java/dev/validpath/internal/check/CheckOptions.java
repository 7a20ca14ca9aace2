package dev.validpath.internal.check;

import dev.validpath.check.Confidence;
import dev.validpath.internal.analysis.Solvers;

/**
 * What a check looks for.
 *
 * @param lowest the lowest confidence that is reported
 */
public record CheckOptions(Confidence lowest, String solver) {
  public static CheckOptions of(Confidence lowest) {
    return new CheckOptions(lowest, Solvers.TABULATION);
  }
}
