package dev.validpath.internal.authoring.flow;

import dev.validpath.analysis.ValueFunction;
import dev.validpath.internal.authoring.regions.Place;
import dev.validpath.internal.core.ir.Node;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Something that an author's analysis has said about a value at a site. */
public sealed interface Directive<State> {
  Place place();

  /** The value as a message names it. */
  String subject();

  /**
   * On which ways out of its node an update happens.
   *
   * @param outcome the result of the call that it depends on, until {@link Outcomes} has found its
   *     edge
   * @param towards null for every successor
   * @param weak whether it only may happen
   */
  record When(@Nullable Boolean outcome, @Nullable Node towards, boolean weak) {
    static final When ALWAYS = new When(null, null, false);
  }

  /** A directive that gives a value another state. */
  sealed interface Update<State> extends Directive<State> {
    When when();

    Update<State> with(When other);
  }

  /** The value gets a state or a mark. */
  record Set<State>(Place place, String subject, State state, When when) implements Update<State> {
    @Override
    public Update<State> with(When other) {
      return new Set<>(place, subject, state, other);
    }
  }

  /** The value's state changes. */
  record Change<State>(Place place, String subject, ValueFunction<State> function, When when)
      implements Update<State> {
    @Override
    public Update<State> with(When other) {
      return new Change<>(place, subject, function, other);
    }
  }

  /** The value loses its mark. */
  record Clear<State>(Place place, String subject) implements Directive<State> {}

  /** The value shares its state with another. */
  record Tie<State>(Place place, String subject, Place wrapped) implements Directive<State> {}

  /**
   * The value is reported if its state is faulty.
   *
   * @param identity names the value for the finding's fingerprint
   * @param atEnd whether the state that counts is its last one
   */
  record Report<State>(
      Place place,
      String subject,
      String identity,
      Predicate<State> faulty,
      String message,
      boolean atEnd)
      implements Directive<State> {}
}
