package dev.validpath.internal.authoring.flow;

import dev.validpath.analysis.ValueFunction;
import dev.validpath.internal.authoring.regions.Place;
import java.util.function.Predicate;

/** Something that an author's analysis has said about a value at a site. */
public sealed interface Directive<State> {
  Place place();

  /** The value as a message names it. */
  String subject();

  /** The value gets a state or a mark. */
  record Set<State>(Place place, String subject, State state) implements Directive<State> {}

  /** The value loses its mark. */
  record Clear<State>(Place place, String subject) implements Directive<State> {}

  /** The value's state changes. */
  record Change<State>(Place place, String subject, ValueFunction<State> function)
      implements Directive<State> {}

  /**
   * The value is reported if its state is faulty.
   *
   * @param identity names the value for the finding's fingerprint
   */
  record Report<State>(
      Place place, String subject, String identity, Predicate<State> faulty, String message)
      implements Directive<State> {}
}
