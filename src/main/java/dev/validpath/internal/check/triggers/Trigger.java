package dev.validpath.internal.check.triggers;

import dev.validpath.check.TraceStep;
import dev.validpath.internal.core.ir.Node;
import java.util.List;

/**
 * What outside input has to do for a null to arise.
 *
 * @param sentence such as "fails for {@code `POST /orders`} with no {@code `coupon`} in the body"
 * @param sure whether a client can certainly bring it about, once the path is taken
 * @param calls those that are open on the way from the handler to the origin, the outermost first
 * @param notes how the input gets to the origin
 */
public record Trigger(String sentence, boolean sure, List<Node> calls, List<TraceStep> notes) {}
