package dev.validpath.internal.check.triggers;

import dev.validpath.internal.core.ir.Code;
import java.util.ArrayList;
import java.util.List;

/**
 * A name for a value that stays the same when it is asked for again, such as {@code order.coupon}
 * or "what {@code id} finds".
 *
 * @param steps each a {@link Field}, the name of a key, an {@link Answer} or a {@link Step}
 */
record Term(Code.Source root, List<Object> steps) {
  private static final int MAX_STEPS = 10;

  /** What a method with no arguments gives, if it is no plain getter. */
  record Answer(String method) {}

  /** The steps that have no name. */
  enum Step {
    ELEMENT,
    /** What the value finds as a key. */
    FOUND,
    /** The document that it is parsed to. */
    PARSED,
    /** Code that is not followed has got it from the value. */
    DERIVED,
    /** Stands for all further steps, once the value has been validated or replaced. */
    ANY
  }

  Term(Code.Source root) {
    this(root, List.of());
  }

  Term then(Object step) {
    return then(List.of(step));
  }

  Term then(List<Object> more) {
    List<Object> all = new ArrayList<>(steps);
    all.addAll(more);
    return new Term(root, List.copyOf(all.subList(0, Math.min(all.size(), MAX_STEPS))));
  }

  Term prefix(int length) {
    return new Term(root, steps.subList(0, length));
  }

  Term withRoot(Term other, int dropped) {
    return other.then(steps.subList(dropped, steps.size()));
  }

  /**
   * The position of the last step that goes on to another object than the client has sent, or -1.
   */
  int lastHop() {
    return Math.max(steps.lastIndexOf(Step.FOUND), steps.lastIndexOf(Step.PARSED));
  }

  /** Whether it names a part of what a key has found, and so of what a store keeps. */
  boolean isStored() {
    return lastHop() >= 0 && steps.get(lastHop()) == Step.FOUND;
  }

  int parameter() {
    return root.parameter();
  }
}
