package dev.validpath.internal.check.conditions;

import dev.validpath.internal.jvm.Comparison;
import dev.validpath.internal.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds conditions that cannot hold together: by order, by range, or by a library's idiom. */
final class Contradictions {
  private static final Set<String> SIZES = Set.of("size", "length");

  private Contradictions() {}

  /** The added condition with those that it contradicts; empty if it contradicts none. */
  static List<Condition> with(Condition added, List<Condition> known) {
    List<Condition> related = new ArrayList<>(List.of(added));
    int orders = added.orders();
    for (Condition other : known) {
      if (excludes(added, other) || excludes(other, added)) {
        return List.of(added, other);
      }
      boolean sameLeft = other.left.equals(added.left);
      if (sameLeft && other.right.equals(added.right)) {
        orders &= other.orders();
      } else if (other.left.equals(added.right) && other.right.equals(added.left)) {
        orders &= other.ordersSeenFromRight();
      } else if (!sameLeft || !(other.right instanceof Term.Integral)) {
        continue;
      }
      related.add(other);
    }
    if (orders == 0 || (added.right instanceof Term.Integral && !hasRoom(added.left, related))) {
      return related;
    }
    return added.right instanceof Term.Integral || added.right instanceof Term.Null
        ? List.of()
        : betweenKnownValues(added, known);
  }

  /** A comparison of two terms fails if other conditions fix both, and to the wrong values. */
  private static List<Condition> betweenKnownValues(Condition added, List<Condition> known) {
    Condition left = null;
    Condition right = null;
    for (Condition other : known) {
      if (other.test == Comparison.EQUAL && other.right instanceof Term.Integral) {
        left = other.left.equals(added.left) ? other : left;
        right = other.left.equals(added.right) ? other : right;
      }
    }
    return left == null
            || right == null
            || added.test.holds(
                ((Term.Integral) left.right).value(), ((Term.Integral) right.right).value())
        ? List.of()
        : List.of(added, left, right);
  }

  /** Whether some number meets all the conditions that compare the term with one. */
  private static boolean hasRoom(Term term, List<Condition> conditions) {
    boolean isSize =
        term instanceof Term.Apply apply
            && (apply.function() == Term.Function.LENGTH
                || (apply.function() instanceof Term.Method method
                    && SIZES.contains(method.name())));
    // If any number does, one next to a bound does.
    for (Condition bound : conditions) {
      for (long offset = -1; offset <= 1 && bound.right instanceof Term.Integral number; offset++) {
        long candidate = isSize ? Math.max(0, number.value() + offset) : number.value() + offset;
        if (conditions.stream()
            .allMatch(
                each ->
                    !(each.right instanceof Term.Integral other)
                        || each.test.holds(candidate, other.value()))) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean excludes(Condition one, Condition other) {
    if (one.test != Comparison.EQUAL || one.right instanceof Term.Integral) {
      return false;
    }
    boolean oneIsConstant = one.right instanceof Term.Instance || one.right instanceof Term.Null;
    if (oneIsConstant
        && other.test == Comparison.EQUAL
        && other.right instanceof Term.Instance
        && one.left.equals(other.left)) {
      return !one.right.equals(other.right);
    }
    return one.saysNull()
        && one.left instanceof Term.Apply call
        && other.left instanceof Term.Apply guard
        && guard.function() instanceof Term.Method method
        && isGuarded(call, other, guard, method.name());
  }

  /** Whether the guard's outcome says that the call does not return null. */
  private static boolean isGuarded(
      Term.Apply call, Condition outcome, Term.Apply guard, String name) {
    if (outcome.right instanceof Term.Integral number) {
      boolean zero = outcome.test.holds(0, number.value());
      return guards(
          call,
          zero && !outcome.test.holds(1, number.value()) ? "!" + name : zero ? "" : name,
          guard.operands());
    }
    return outcome.test == Comparison.NOT_EQUAL
        && outcome.right instanceof Term.Null
        && guards(call, name, guard.operands());
  }

  /**
   * Whether a method of this name, on these operands, is one after which the call gives no null.
   */
  static boolean guards(Term.Apply call, String name, List<? extends @Nullable Term> operands) {
    if (!(call.function() instanceof Term.Method method)
        || !method.model().values(Model.Trait.NON_NULL_AFTER).contains(name)) {
      return false;
    }
    int compared = Math.min(2, Math.min(operands.size(), call.operands().size()));
    return call.operands().subList(0, compared).equals(operands.subList(0, compared));
  }
}
