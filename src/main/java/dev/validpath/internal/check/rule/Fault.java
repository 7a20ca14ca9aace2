package dev.validpath.internal.check.rule;

import dev.validpath.check.Confidence;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.ir.Node;
import java.util.List;

/**
 * What a rule has found at a node.
 *
 * @param subject what is at fault there, in words that do not change when lines move
 */
public record Fault(
    Rule rule,
    Confidence confidence,
    Node node,
    String subject,
    String message,
    List<TraceStep> trace) {}
