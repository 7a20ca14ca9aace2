package dev.validpath.internal.check.nullness;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.validpath.check.TraceStep;
import dev.validpath.internal.check.rule.Origin;
import dev.validpath.internal.check.triggers.Trigger;
import dev.validpath.internal.core.ir.Node;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a sink may get a null, before it is judged.
 *
 * @param manifest whether the path assumes nothing, or the code contradicts itself
 * @param trigger null unless outside input can bring it about
 * @param needsTrigger whether it is in an application, where a null that no input decides is seldom
 *     a fault
 * @param refuted whether the first path promised too little, or symbolic execution finds none; it
 *     is worked out when asked
 * @param notes the notes of the trace up to the sink
 */
public record Suspicion(
    Sink sink,
    Node blamed,
    Candidate candidate,
    Set<Reason> reasons,
    boolean manifest,
    @Nullable Trigger trigger,
    boolean needsTrigger,
    BooleanSupplier refuted,
    Supplier<List<TraceStep>> notes,
    @Nullable Origin origin) {
  /** What it is about. Of the uses of one value in one method, only the first is worth reading. */
  public Object value() {
    return trigger != null
        ? trigger.sentence()
        : candidate.subject() != null
            ? requireNonNull(candidate.subject())
            : requireNonNullElse(origin, this);
  }
}
