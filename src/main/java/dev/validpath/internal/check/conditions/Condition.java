package dev.validpath.internal.check.conditions;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.ir.LocalVariable;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.jvm.Comparison;
import dev.validpath.internal.model.Model;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A comparison of two terms that must hold. Two are equal whichever statements demand them. */
public final class Condition {
  private static final int BELOW = 1;
  private static final int SAME = 2;
  private static final int ABOVE = 4;

  final Comparison test;
  final Term left;
  final Term right;
  final List<Node> sources;
  private final int hash;

  /** One bit, by its hash. */
  final long bit;

  /** A bit for each variable that it mentions, modulo 64. */
  final long variables;

  /** Whether it reads a field or an element, which a call may change. */
  final boolean readsHeap;

  Condition(Comparison test, Term left, Term right, List<Node> sources) {
    this.test = test;
    this.left = left;
    this.right = right;
    this.sources = sources;
    hash = 31 * (31 * orders() + left.hashCode()) + right.hashCode();
    bit = 1L << HashCommon.mix(hash);
    variables = variablesOf(left) | variablesOf(right);
    readsHeap =
        mentions(
            term ->
                term instanceof Term.Read
                    || (term instanceof Term.Apply apply
                        && apply.function() == Term.Function.ELEMENT));
  }

  private static long variablesOf(Term term) {
    LocalVariable variable = term instanceof Term.Slot slot ? slot.variable() : null;
    long found = variable == null ? 0 : 1L << variable.index();
    for (int i = 0; i < term.operands().size(); i++) {
      found |= variablesOf(term.operands().get(i));
    }
    return found;
  }

  /** The branches, dereferences and calls that make it necessary. */
  public List<Node> sources() {
    return sources;
  }

  /**
   * Whether it speaks of anything but this procedure's arguments: a field, say, or its receiver.
   */
  public boolean dependsOnState(Procedure procedure) {
    return mentions(
        term ->
            term instanceof Term.Read
                || (term instanceof Term.Slot slot
                    && (slot.variable() == null
                        || requireNonNull(slot.variable()).parameter()
                            < (procedure.isStatic() ? 0 : 1))));
  }

  /** Whether it needs a null that has no origin: an argument, or any odd method's result. */
  public boolean needsUnexplainedNull() {
    return saysNull()
        && (left instanceof Term.Slot
            || (left instanceof Term.Apply call
                && call.function() instanceof Term.Method method
                && method.external()
                && !method.model().has(Model.Trait.NULLABLE)
                && !method.model().has(Model.Trait.OFTEN_NULL)));
  }

  boolean mentions(Predicate<Term> wanted) {
    return Terms.contains(left, wanted) || Terms.contains(right, wanted);
  }

  /** The orders of its two sides that it allows. */
  int orders() {
    return (test.holds(0, 1) ? BELOW : 0)
        | (test.holds(0, 0) ? SAME : 0)
        | (test.holds(1, 0) ? ABOVE : 0);
  }

  int ordersSeenFromRight() {
    return (test.holds(1, 0) ? BELOW : 0)
        | (test.holds(0, 0) ? SAME : 0)
        | (test.holds(0, 1) ? ABOVE : 0);
  }

  boolean saysNull() {
    return test == Comparison.EQUAL && right instanceof Term.Null;
  }

  /**
   * Whether it says where the traced null is. Unknown code leaves that alone, because a null which
   * it stored would have another origin.
   */
  @SuppressWarnings("ReferenceEquality")
  boolean isTraced() {
    return right == Terms.TRACED_NULL;
  }

  boolean isOppositeOf(Condition other) {
    return test == other.test.negated() && left.equals(other.left) && right.equals(other.right);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Condition that
            && hash == that.hash
            && test == that.test
            && isTraced() == that.isTraced()
            && left.equals(that.left)
            && right.equals(that.right));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return left + " " + test.symbol() + " " + right;
  }
}
