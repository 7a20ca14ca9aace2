package dev.validpath.internal.check.paths;

import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import org.jspecify.annotations.Nullable;

/** What one symbolic execution is for. */
public interface Goal {
  /** Looks at a statement that is about to run. */
  default void inspect(Executor executor, CallFrame activation, Node node) {}

  /**
   * Looks at an element that a library call has taken from its receiver, and fails on if it is
   * null.
   */
  default void inspectElement(Executor executor, Node call, Value element) {}

  /** What objects hold besides fields. */
  enum Contents {
    ELEMENTS,
    /** What a container holds, or what a method has answered. */
    ANSWERS
  }

  /** Is told of each field that is read, and of other {@link Contents}. */
  default void reads(Object cell) {}

  /** Whether the machine must guess nothing, so that a path which it cannot take is infeasible. */
  default boolean proves() {
    return false;
  }

  /** Whether the first method's way is given, so that only its callees have a choice. */
  default boolean replays() {
    return false;
  }

  /** Is asked last, of a callee that is otherwise worth executing. */
  default boolean executesCallees() {
    return true;
  }

  /** Whether an earlier call such as {@code containsKey} rules out that this one gives null. */
  default boolean trustsGuardOf(Node call) {
    return true;
  }

  /** Whether a method's test for null is reason enough to think that a value may be null. */
  default boolean expectsNull(CallFrame tester) {
    return tester.isFirst();
  }

  /**
   * Whether it must see every path, exceptions from unseen code included, and not just a few of
   * each kind.
   */
  default boolean isExhaustive() {
    return false;
  }

  /** Whether numbers get a {@link Provenance}, as nulls do. */
  default boolean blamesNumbers() {
    return false;
  }

  /** Whether the default of a new object's field may be blamed. */
  default boolean blamesUnset(Field field, boolean inConstructor) {
    return false;
  }

  /** The callee that must be executed for this call, if the receiver allows it. */
  default @Nullable Procedure calleeAt(Node call) {
    return null;
  }

  /** Whether a callee must be executed, whatever its size. */
  default boolean needs(Procedure callee) {
    return false;
  }

  /** The successor to try first. */
  default @Nullable Node preferredAfter(Node decision) {
    return null;
  }

  /** Whether nothing of interest can follow this node of the first method. */
  default boolean isOverAt(Node node) {
    return false;
  }
}
