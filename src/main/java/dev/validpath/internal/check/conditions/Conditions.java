package dev.validpath.internal.check.conditions;

import dev.validpath.internal.ir.LocalVariable;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.jvm.Comparison;
import dev.validpath.internal.jvm.Operator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Conditions that must all hold, and that are not known to contradict each other. Operations give
 * null on a contradiction. Forgetting a condition is always safe: it can only let a path through.
 */
public final class Conditions {
  public static final Conditions NONE = new Conditions(List.of());

  private static final int MAX_CONDITIONS = 24;

  private final List<Condition> all;
  private final int hash;

  /** A bit for each condition's hash, which spares most comparisons of two sets. */
  private final long filter;

  private Conditions(List<Condition> all) {
    this.all = all;
    int sum = 0;
    long bits = 0;
    for (int i = 0; i < all.size(); i++) {
      sum += all.get(i).hashCode();
      bits |= all.get(i).bit;
    }
    hash = sum;
    filter = bits;
  }

  private boolean contains(Condition condition) {
    return (filter & condition.bit) != 0 && all.contains(condition);
  }

  private boolean includes(Conditions other) {
    return (other.filter & ~filter) == 0 && sharedWith(other) == other.all.size();
  }

  private int sharedWith(Conditions other) {
    int shared = 0;
    for (int i = 0; i < other.all.size(); i++) {
      shared += contains(other.all.get(i)) ? 1 : 0;
    }
    return shared;
  }

  public List<Condition> all() {
    return all;
  }

  Conditions only(Predicate<Condition> wanted) {
    List<Condition> kept = null;
    for (int i = 0; i < all.size(); i++) {
      if (!wanted.test(all.get(i))) {
        kept = kept != null ? kept : new ArrayList<>(all.subList(0, i));
      } else if (kept != null) {
        kept.add(all.get(i));
      }
    }
    return kept == null ? this : new Conditions(kept);
  }

  /** The same conditions before the traced null's origin, where any null will do. */
  public Conditions untraced() {
    return new Conditions(
        all.stream()
            .map(
                each ->
                    each.isTraced()
                        ? new Condition(each.test, each.left, Terms.NULL, each.sources)
                        : each)
            .distinct()
            .toList());
  }

  Conditions forget(Predicate<Term> unknown, Observer observer) {
    return forgetIf(condition -> condition.mentions(unknown), observer);
  }

  Conditions forgetIf(Predicate<Condition> isLost, Observer observer) {
    return all.isEmpty()
        ? this
        : only(
            condition -> {
              boolean lost = isLost.test(condition);
              if (lost) {
                observer.forgotten(condition.sources);
              }
              return !lost;
            });
  }

  boolean mayMention(LocalVariable variable) {
    for (int i = 0; i < all.size(); i++) {
      if ((all.get(i).variables & 1L << variable.index()) != 0) {
        return true;
      }
    }
    return false;
  }

  @Nullable Conditions replace(
      Predicate<Term> matches, Function<Term, @Nullable Term> replacement, Observer observer) {
    Conditions result = only(condition -> !condition.mentions(matches));
    int concerned = all.size() - result.all.size();
    for (int i = 0; i < all.size() && result != null && concerned > 0; i++) {
      Condition condition = all.get(i);
      if (condition.mentions(matches)) {
        result =
            result.and(
                condition.test,
                Terms.replace(condition.left, matches, replacement),
                Terms.replace(condition.right, matches, replacement),
                condition.sources,
                observer);
      }
    }
    return result;
  }

  /** Adds a condition, after bringing it into the form in which conditions are compared. */
  @Nullable Conditions and(
      Comparison test,
      @Nullable Term left,
      @Nullable Term right,
      List<Node> sources,
      Observer observer) {
    if (left == null || right == null) {
      observer.forgotten(sources);
      return this;
    }
    if (isConstant(left) && !isConstant(right)) {
      return and(test.swapped(), right, left, sources, observer);
    }
    boolean byIdentity =
        !isConstant(right) && (Terms.mayBeNewObject(left) || Terms.mayBeNewObject(right));
    // That two calls agree is never certain: `get() == get()` may still be false.
    if (byIdentity || (left.equals(right) && Terms.hasCall(left) && test.holds(0, 0))) {
      observer.forgotten(sources);
      return this;
    }
    if (isConstant(left) || left.equals(right)) {
      return decide(test, left, right, sources, observer);
    }
    if (left instanceof Term.Apply apply && right instanceof Term.Integral number) {
      List<Term> operands = apply.operands();
      if (apply.function() == Term.Function.COMPARE && number.value() == 0) {
        return and(test, operands.get(0), operands.get(1), sources, observer);
      } else if (apply.function() == Term.Function.PLUS
          && operands.get(1) instanceof Term.Integral step
          && (observer.grounds() == Grounds.GUESSES
              || test == Comparison.EQUAL
              || test == Comparison.NOT_EQUAL)) {
        return and(
            test,
            operands.get(0),
            new Term.Integral(number.value() - step.value()),
            sources,
            observer);
      } else if (number.value() == 0
          && apply.function()
              == (test == Comparison.EQUAL
                  ? Operator.OR
                  : test == Comparison.NOT_EQUAL ? Operator.AND : null)) {
        Conditions first = and(test, operands.get(0), right, sources, observer);
        Conditions both =
            first == null ? null : first.and(test, operands.get(1), right, sources, observer);
        return both == null ? null : both.add(new Condition(test, left, right, sources), observer);
      } else if (apply.function() == Term.Function.INSTANCE_OF && !test.holds(0, number.value())) {
        Conditions nonNull =
            and(Comparison.NOT_EQUAL, operands.get(0), Terms.NULL, sources, observer);
        return nonNull == null
            ? null
            : nonNull.add(new Condition(test, left, right, sources), observer);
      }
    }
    return right.equals(Terms.SOME_OBJECT)
        ? (test == Comparison.EQUAL
            ? and(Comparison.NOT_EQUAL, left, Terms.NULL, sources, observer)
            : this)
        : add(new Condition(test, left, right, sources), observer);
  }

  private static boolean isConstant(Term term) {
    return term instanceof Term.Integral
        || term instanceof Term.Null
        || term instanceof Term.Instance;
  }

  private @Nullable Conditions decide(
      Comparison test, Term left, Term right, List<Node> sources, Observer observer) {
    if (left instanceof Term.Instance
        && right instanceof Term.Instance
        && (left.equals(Terms.SOME_OBJECT) || right.equals(Terms.SOME_OBJECT))) {
      return this;
    }
    boolean holds =
        (left instanceof Term.Integral x && right instanceof Term.Integral y)
            ? test.holds(x.value(), y.value())
            : test.holds(0, left.equals(right) ? 0 : 1);
    if (holds) {
      observer.settled(sources);
    } else {
      observer.contradiction(sources);
    }
    return holds ? this : null;
  }

  private @Nullable Conditions add(Condition added, Observer observer) {
    if (contains(added)) {
      return this;
    }
    List<Condition> clash = Contradictions.with(added, all);
    if (!clash.isEmpty()) {
      clash.forEach(condition -> observer.contradiction(condition.sources));
      return null;
    }
    if (all.size() == MAX_CONDITIONS) {
      observer.forgotten(added.sources);
      return this;
    }
    List<Condition> more = new ArrayList<>(all.size() + 1);
    more.addAll(all);
    more.add(added);
    return new Conditions(more);
  }

  /**
   * Adds one more way for something to happen, keeping the ways few and no more than sufficient.
   *
   * @return whether that allowed anything new
   */
  public static boolean addAlternative(List<Conditions> ways, Conditions added, int most) {
    for (int i = 0; i < ways.size(); i++) {
      if (added.includes(ways.get(i))) {
        return false;
      }
    }
    for (int i = 0; i < ways.size(); i++) {
      if (added.differsByOneTest(ways.get(i))) {
        return addAlternative(ways, added.only(ways.get(i)::contains), most);
      }
    }
    ways.removeIf(way -> way.includes(added));
    if (ways.size() < most) {
      return ways.add(added);
    }
    Conditions nearest =
        Collections.max(ways, Comparator.comparingInt(way -> way.sharedWith(added)));
    return addAlternative(ways, added.only(nearest::contains), most);
  }

  /** As {@code a && b} does from {@code a && !b}. */
  private boolean differsByOneTest(Conditions other) {
    return all.size() == other.all.size()
        && Long.bitCount(filter ^ other.filter) <= 2
        && sharedWith(other) + 1 == all.size()
        && only(each -> !other.contains(each))
            .all
            .get(0)
            .isOppositeOf(other.only(each -> !contains(each)).all.get(0));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Conditions that
        && hash == that.hash
        && all.size() == that.all.size()
        && includes(that);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return all.toString();
  }
}
