package dev.validpath.internal.check.symbolic;

import dev.validpath.internal.ir.Field;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Procedure;
import org.jspecify.annotations.Nullable;

/** What one symbolic execution is for. */
public interface Goal {
  /** Looks at a statement that is about to run. */
  void inspect(Executor executor, CallFrame activation, Node node);

  /**
   * Whether it must see every path, exceptions from unseen code included, and not just a few of
   * each kind.
   */
  default boolean isExhaustive() {
    return false;
  }

  /** Whether numbers get a {@link Story}, as nulls do. */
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
