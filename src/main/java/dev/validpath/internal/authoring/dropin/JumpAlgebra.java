package dev.validpath.internal.authoring.dropin;

import static java.util.Objects.requireNonNull;

import heros.EdgeFunction;
import heros.edgefunc.EdgeIdentity;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Composes and meets sets of jump functions as Heros does each of them. Null is the empty set. */
final class JumpAlgebra<Value> {
  private final EdgeFunction<Value> identity = EdgeIdentity.v();

  /** Null for IFDS. */
  private final @Nullable EdgeFunction<Value> allTop;

  /** The identity as the problem's own meet gives it back. */
  private @Nullable EdgeFunction<Value> ownIdentity;

  private long serial;

  JumpAlgebra(@Nullable EdgeFunction<Value> allTop) {
    this.allTop = allTop;
  }

  /** An algebra for another thread's methods, which knows the same identity. */
  JumpAlgebra<Value> fork() {
    JumpAlgebra<Value> other = new JumpAlgebra<>(allTop);
    other.ownIdentity = allTop == null ? null : stored(identity);
    return other;
  }

  /** A context alone, with a function. */
  @Nullable JumpFunctions<Value> of(int context, EdgeFunction<Value> function) {
    EdgeFunction<Value> stored = allTop == null ? function : stored(function);
    return stored == null
        ? null
        : new JumpFunctions<>(
            ++serial,
            JumpFunctions.Contexts.of(context),
            allTop == null ? List.of() : List.of(stored));
  }

  /** Heros meets a new function with all-top, and keeps it only if that changes anything. */
  private @Nullable EdgeFunction<Value> stored(EdgeFunction<Value> function) {
    if (function == identity && ownIdentity != null) {
      return ownIdentity;
    }
    EdgeFunction<Value> met = requireNonNull(allTop).meetWith(function);
    if (met.equalTo(allTop)) {
      return null;
    }
    if (function == identity) {
      ownIdentity = met;
    }
    return met;
  }

  /** The function of a summary edge. */
  EdgeFunction<Value> through(
      EdgeFunction<Value> call, EdgeFunction<Value> inside, EdgeFunction<Value> back) {
    return call == identity && back == identity && (inside == identity || inside == ownIdentity)
        ? identity
        : call.composeWith(inside).composeWith(back);
  }

  @Nullable JumpFunctions<Value> compose(JumpFunctions<Value> jumps, EdgeFunction<Value> edge) {
    if (allTop == null) {
      return jumps;
    } else if (edge != identity) {
      return composeEach(jumps, edge);
    } else if (jumps.afterIdentity == null) {
      jumps.afterIdentity = composeEach(jumps, edge);
    }
    return jumps.afterIdentity;
  }

  private @Nullable JumpFunctions<Value> composeEach(
      JumpFunctions<Value> jumps, EdgeFunction<Value> edge) {
    JumpFunctions.Contexts contexts = jumps.emptyLike();
    List<EdgeFunction<Value>> functions = new ArrayList<>(jumps.functions.size());
    boolean same = true;
    int context = -1;
    for (EdgeFunction<Value> function : jumps.functions) {
      context = jumps.next(context + 1);
      EdgeFunction<Value> longer = stored(function.composeWith(edge));
      same &=
          longer != null && (longer == function || (edge == identity && longer.equalTo(function)));
      if (longer != null) {
        contexts.add(context);
        functions.add(longer);
      }
    }
    return same
        ? jumps
        : functions.isEmpty() ? null : new JumpFunctions<>(++serial, contexts, functions);
  }

  /** Returns the known set itself if the other adds nothing. */
  JumpFunctions<Value> meet(JumpFunctions<Value> known, JumpFunctions<Value> more) {
    if (known == more || known.includes == more.serial) {
      return known;
    } else if (more.isLargerThan == known.serial) {
      return more;
    }
    JumpFunctions<Value> met =
        allTop != null
            ? meetEach(known, more)
            : known.hasAllOf(more)
                ? known
                : more.hasAllOf(known)
                    ? more
                    : new JumpFunctions<>(++serial, known.union(more), List.of());
    met.includes = more.serial;
    if (met != known) {
      met.isLargerThan = known.serial;
    }
    return met;
  }

  private JumpFunctions<Value> meetEach(JumpFunctions<Value> known, JumpFunctions<Value> more) {
    List<EdgeFunction<Value>> functions = new ArrayList<>(known.functions.size() + 1);
    boolean isKnown = true;
    boolean isMore = true;
    int inKnown = 0;
    int inMore = 0;
    for (int one = known.next(0), other = more.next(0); one >= 0 || other >= 0; ) {
      int order = Integer.compareUnsigned(one, other);
      EdgeFunction<Value> old = order <= 0 ? known.functions.get(inKnown++) : null;
      EdgeFunction<Value> added = order >= 0 ? more.functions.get(inMore++) : null;
      EdgeFunction<Value> met =
          old == null ? requireNonNull(added) : added == null ? old : meet(old, added);
      functions.add(met);
      isKnown &= met == old;
      isMore &= met == added;
      one = order <= 0 ? known.next(one + 1) : one;
      other = order >= 0 ? more.next(other + 1) : other;
    }
    return isKnown
        ? known
        : isMore ? more : new JumpFunctions<>(++serial, known.union(more), functions);
  }

  private EdgeFunction<Value> meet(EdgeFunction<Value> old, EdgeFunction<Value> added) {
    if (old == added) {
      return old;
    }
    EdgeFunction<Value> met = old.meetWith(added);
    return met.equalTo(old) ? old : met;
  }
}
