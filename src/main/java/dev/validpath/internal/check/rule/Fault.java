package dev.validpath.internal.check.rule;

import dev.validpath.check.Confidence;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.fingerprint.Identity;
import dev.validpath.internal.ir.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a rule has found.
 *
 * @param node where it is shown
 * @param origin what the trace starts from, if other faults may start from that too
 */
public record Fault(
    Rule rule,
    Confidence confidence,
    Node node,
    Identity identity,
    String message,
    List<TraceStep> trace,
    @Nullable Origin origin,
    List<String> reasons) {
  public Fault(
      Rule rule,
      Confidence confidence,
      Node node,
      Identity identity,
      String message,
      List<TraceStep> trace,
      @Nullable Origin origin) {
    this(rule, confidence, node, identity, message, trace, origin, List.of());
  }

  /** A fault that is shown at the statement that fails, and shares its origin with no other. */
  public Fault(
      Rule rule, Confidence confidence, Identity identity, String message, List<TraceStep> trace) {
    this(rule, confidence, identity.anchor(), identity, message, trace, null);
  }
}
