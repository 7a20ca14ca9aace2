package dev.validpath.internal.check.paths;

import dev.validpath.internal.core.ir.Node;
import org.jspecify.annotations.Nullable;

/**
 * One step of a path, and the steps before it.
 *
 * @param kind {@code CALL} and {@code RETURN} are the ways into and out of the activation
 * @param premise what a decision assumes; for a call, that its callee is the one that runs
 */
public record Event(
    Step.Kind kind,
    Node node,
    CallFrame activation,
    Premise premise,
    int time,
    @Nullable Event earlier) {
  // By hand: a record's own would walk the whole path.
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return time;
  }

  @Override
  public String toString() {
    return kind + " " + node;
  }
}
