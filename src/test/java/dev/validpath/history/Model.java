package dev.validpath.history;

import dev.validpath.internal.check.nullness.Reason;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Fitted weights. A sample is shown if the weights of its reasons add up to the threshold. */
final class Model {
  /** What a model shows of some libraries. */
  record Outcome(int findings, int caught) {
    static final Outcome NONE = new Outcome(0, 0);

    Outcome plus(Outcome other) {
      return new Outcome(findings + other.findings, caught + other.caught);
    }
  }

  /** The column after those of the reasons. Every way has it. */
  static final int BASE = Reason.values().length;

  /**
   * The column for samples that a model has judged: bugs are commoner than guards, so they have
   * their own base.
   */
  static final int JUDGED = BASE + 1;

  /** How many later guards one such judgement counts for. */
  static final double JUDGED_WEIGHT = 0.25;

  private final double[] weights;
  private final double threshold;

  /** Takes log odds, by the ordinals of the reasons. */
  Model(double[] weights, double threshold) {
    this.weights = weights.clone();
    this.threshold = threshold;
  }

  double threshold() {
    return threshold;
  }

  double sum(long reasons) {
    double sum = weights[BASE];
    for (long left = reasons; left != 0; left &= left - 1) {
      sum += weights[Long.numberOfTrailingZeros(left)];
    }
    return sum;
  }

  long bestWay(Sample sample) {
    return Collections.max(sample.ways(), Comparator.comparingDouble(this::sum));
  }

  double margin(Sample sample) {
    return sum(bestWay(sample)) - threshold;
  }

  Model shifted(double by) {
    return new Model(weights, threshold + by);
  }

  /** As in the product, only the first use of a value in a method is shown, and one on a line. */
  Outcome on(Library library) {
    Set<Object> seen = new HashSet<>();
    List<Sample> shown =
        library.samples().stream()
            .filter(
                sample ->
                    sample.manifest()
                        || (margin(sample) >= 0
                            && seen.add(sample.value())
                            && (sample.line() <= 0
                                || seen.add(List.of(sample.className(), sample.line())))))
            .toList();
    return new Outcome(
        shown.size() + library.otherFindings(),
        (int) shown.stream().flatMap(sample -> sample.guards().stream()).distinct().count());
  }

  /** The marked lines of the fixtures that it gets wrong. */
  List<Sample> mistakes(Library fixtures) {
    return fixtures.samples().stream()
        .filter(
            sample ->
                sample.weight() > 0
                    && (sample.manifest() || margin(sample) >= 0) != sample.faulty())
        .toList();
  }

  /** The negative log likelihood of a library's labels. */
  double loss(Library library) {
    return library.firstUses().stream()
            .mapToDouble(
                sample ->
                    sample.weight()
                        * Math.log1p(Math.exp((sample.faulty() ? -1 : 1) * sum(bestWay(sample)))))
            .sum()
        + library.firstUses().stream()
            .filter(sample -> sample.isBug() != null)
            .mapToDouble(
                sample ->
                    JUDGED_WEIGHT
                        * Math.log1p(
                            Math.exp(
                                (sample.isBug() ? -1 : 1) * sum(bestWay(sample) | 1L << JUDGED))))
            .sum();
  }

  /** The text of {@code weights.tsv}. */
  String table() {
    return "# Hundredths of log odds, written by scripts/history. A sum of 0 or more is shown by default.\nbase\t"
        + Math.round(100 * (weights[BASE] - threshold))
        + "\n"
        + Stream.of(Reason.values())
            .map(
                reason ->
                    reason.id() + "\t" + Math.round(100 * weights[Sample.columnOf(reason)]) + "\n")
            .collect(Collectors.joining());
  }
}
