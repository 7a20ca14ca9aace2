package dev.validpath.internal.check.rule;

import dev.validpath.check.Confidence;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.core.fingerprint.Fingerprints;
import dev.validpath.internal.core.fingerprint.Identity;
import dev.validpath.internal.core.ir.Annotation;
import dev.validpath.internal.core.ir.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a rule has found.
 *
 * @param node where it is shown
 * @param origin what the trace starts from, if other faults may start from that too
 * @param trigger what outside input does to bring it about, if it can
 * @param valueAnnotations those on the field or parameter that holds the faulty value
 * @param library null unless a call of a library gives the value, or refuses it
 */
public record Fault(
    Rule rule,
    Confidence confidence,
    Node node,
    Identity identity,
    String message,
    List<TraceStep> trace,
    @Nullable Origin origin,
    double score,
    List<String> reasons,
    @Nullable String trigger,
    List<Annotation> valueAnnotations,
    @Nullable LibraryCause library) {
  private static final double LOWEST_HIGH_SCORE = 0.9;
  private static final double PRECISION = 1000;

  /** Puts a model's score, in which a half is the threshold, into the range of its confidence. */
  public static double scoreOf(Confidence confidence, double modelled) {
    double score =
        switch (confidence) {
          case HIGH -> LOWEST_HIGH_SCORE + (1 - LOWEST_HIGH_SCORE) * modelled;
          case MEDIUM -> 0.5 + (LOWEST_HIGH_SCORE - 0.5) * Math.max(0, 2 * modelled - 1);
          case LOW -> modelled;
        };
    return Math.floor(score * PRECISION) / PRECISION;
  }

  /** A fault of a rule that has no model. */
  public Fault(
      Rule rule,
      Confidence confidence,
      Node node,
      Identity identity,
      String message,
      List<TraceStep> trace,
      @Nullable Origin origin) {
    this(
        rule,
        confidence,
        node,
        identity,
        message,
        trace,
        origin,
        scoreOf(confidence, confidence == Confidence.LOW ? 0.25 : 0.6),
        List.of(
            switch (confidence) {
              case HIGH -> "because the path leaves nothing open";
              case MEDIUM -> "because no condition on the path contradicts another";
              case LOW -> "although the path may be infeasible, or the value intended";
            }),
        null,
        List.of(),
        null);
  }

  /** The fingerprints that it may have, depending on what else its method has. */
  public Fingerprints equalFaults() {
    return identity.fingerprints(rule.id());
  }

  public Fault onValueWith(List<Annotation> annotations) {
    return with(confidence, score, annotations);
  }

  public Fault because(String reason) {
    return new Fault(
        rule,
        confidence,
        node,
        identity,
        message,
        trace,
        origin,
        score,
        List.of(reason),
        trigger,
        valueAnnotations,
        library);
  }

  public Fault lowered(double lowScore) {
    return with(Confidence.LOW, lowScore, valueAnnotations);
  }

  private Fault with(Confidence level, double value, List<Annotation> annotations) {
    return new Fault(
        rule,
        level,
        node,
        identity,
        message,
        trace,
        origin,
        value,
        reasons,
        trigger,
        annotations,
        library);
  }

  /** A fault that is shown at the statement that fails, and shares its origin with no other. */
  public Fault(
      Rule rule, Confidence confidence, Identity identity, String message, List<TraceStep> trace) {
    this(rule, confidence, identity.anchor(), identity, message, trace, null);
  }
}
