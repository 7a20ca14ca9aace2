package dev.validpath.history;

import dev.validpath.internal.check.nullness.Reason;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A sink with its suspicions, and what became of it.
 *
 * @param value the same for the uses of one value in one method
 * @param ways for each suspicion that may be shown, its reasons as bits by ordinal
 * @param faulty whether it was later guarded, or is a fixture's finding
 * @param weight how far that is trusted; 0 keeps it out of the fit
 * @param guards the numbers of the scored guards on its line
 * @param isBug what a model made of its source, if one has read it
 */
record Sample(
    String className,
    int line,
    int value,
    boolean manifest,
    List<Long> ways,
    boolean faulty,
    double weight,
    List<Integer> guards,
    @Nullable Boolean isBug) {
  @SuppressWarnings("EnumOrdinal") // Samples are collected anew for each fit.
  static int columnOf(Reason reason) {
    return reason.ordinal();
  }

  static long bitsOf(Collection<Reason> reasons) {
    return reasons.stream().mapToLong(reason -> 1L << columnOf(reason)).sum();
  }

  Sample labelled(boolean isFaulty, double trust, List<Integer> onLine) {
    return new Sample(className, line, value, manifest, ways, isFaulty, trust, onLine, isBug);
  }

  Sample judged(@Nullable Boolean bug) {
    return new Sample(className, line, value, manifest, ways, faulty, weight, guards, bug);
  }

  Sample plus(Sample other) {
    return new Sample(
        className,
        line,
        value,
        manifest || other.manifest,
        Stream.concat(ways.stream(), other.ways.stream()).toList(),
        faulty,
        weight,
        guards,
        isBug);
  }
}
