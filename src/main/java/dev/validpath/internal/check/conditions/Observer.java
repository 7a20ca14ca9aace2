package dev.validpath.internal.check.conditions;

import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Procedure;
import java.util.List;

/** Is told what becomes of the conditions on a path. */
public interface Observer {
  Observer NONE = new Observer() {};

  default Grounds grounds() {
    return Grounds.PROOF;
  }

  /** Whether the conditions that this node demands are to be tracked at all. */
  default boolean tracks(Node node) {
    return true;
  }

  /** Whether a path may start at this entry by taking the condition for granted. */
  default boolean grants(Procedure entry, Condition condition) {
    return true;
  }

  /** These nodes' conditions cannot all hold. */
  default void contradiction(List<Node> sources) {}

  /** A condition turns out to hold by itself. */
  default void settled(List<Node> sources) {}

  /** A condition depends on a value of which nothing is known, and so is left to chance. */
  default void forgotten(List<Node> sources) {}
}
