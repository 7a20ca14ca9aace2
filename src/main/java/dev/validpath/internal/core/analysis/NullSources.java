package dev.validpath.internal.core.analysis;

import dev.validpath.internal.core.ir.CallEffects;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import org.jspecify.annotations.Nullable;

/** The origins of null that depend on what the answer is for. */
public interface NullSources {
  /** Whether nulls of this kind are asked about. Leaving weak kinds out saves most of the work. */
  boolean wants(NullKind kind);

  /** How many threads may ask at once. */
  default int threads() {
    return 1;
  }

  /** Whether a field may be null wherever its value has been lost track of. */
  default boolean mayHoldNull(Field field) {
    return false;
  }

  /** Whether an element read from an array may be null. */
  default boolean arraysMayHoldNull() {
    return false;
  }

  /** Whether a parameter may get null through a call that is not followed. */
  default boolean mayBePassedNull(Procedure callee, int parameter) {
    return false;
  }

  /** Whether a call that is not followed may give back a null of the program's. */
  default boolean mayReturnNull(Node call) {
    return false;
  }

  /** Why the field may be null as outside code calls this entry, if there is a reason. */
  default @Nullable NullKind nullAtEntry(Procedure entry, Field field) {
    return null;
  }

  /** Whether a null that is passed to this callee is followed into it. */
  default boolean follows(Node call, Procedure callee) {
    return true;
  }

  /** The kind of null that the value which this node assigns may be, whatever its code says. */
  default @Nullable NullKind nullFrom(Node node) {
    return node.statement().target() != null
            && node.site().effects().result() == CallEffects.Result.DECLARED_NULLABLE
        ? NullKind.OFTEN_RETURNED
        : null;
  }

  /**
   * Whether a declaration answers for this parameter or result, so that no null is followed across
   * it, and one that it allows arises there.
   */
  default boolean isBoundary(Procedure method, int position) {
    return false;
  }

  /** Whether outside input may leave out this parameter of an entry, counting the receiver. */
  default boolean isTriggered(Procedure entry, int parameter) {
    return false;
  }

  /** Whether a test against null counts as an origin. */
  default boolean heedsTest(Node test) {
    return true;
  }

  /** Whether a field that nothing has written yet counts as an origin. */
  boolean blamesUnset(Field field);

  /** Whether a field that is declared nullable counts as an origin, in whichever object. */
  default boolean heedsDeclarations() {
    return false;
  }
}
