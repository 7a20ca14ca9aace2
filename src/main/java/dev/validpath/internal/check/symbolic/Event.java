package dev.validpath.internal.check.symbolic;

import dev.validpath.internal.check.witness.Step;
import dev.validpath.internal.ir.Node;
import org.jspecify.annotations.Nullable;

/**
 * One step of a path, and the steps before it.
 *
 * @param kind {@code CALL} and {@code RETURN} are the ways into and out of the activation
 * @param luck what a decision assumes; for a call, that its callee is the one that runs
 */
public record Event(
    Step.Kind kind, Node node, CallFrame activation, int luck, int time, @Nullable Event earlier) {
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
