package dev.validpath.internal.check.paths;

import dev.validpath.internal.core.ir.Node;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One activation on a path that is walked backwards.
 *
 * @param call the call that it was entered from, at an exit; null if its caller is still open
 */
public record CallStack(int depth, @Nullable Node call, @Nullable CallStack caller, int hash) {
  // By hand: a record's own is slow until the optimizing compiler has run.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CallStack that
        && (this == that
            || (hash == that.hash
                && depth == that.depth
                && call == that.call
                && Objects.equals(caller, that.caller)));
  }

  public static final CallStack OUTERMOST = new CallStack(0, null, null, 0);

  /** The scope of a callee that is entered from this one. */
  public CallStack into(Node from) {
    return new CallStack(depth + 1, from, this, 31 * hash + from.id());
  }

  /** The scope of the caller, whether or not it is known. */
  public CallStack out() {
    return caller != null ? caller : new CallStack(depth - 1, null, null, depth - 1);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
