package dev.validpath.check;

import java.util.Optional;

/**
 * Something that a result takes for granted, because allowing for it would leave nothing to say.
 * Only ValidPath implements this.
 */
public interface Assumption {
  /**
   * Returns the call that makes it necessary, or nothing if it is about code outside the inputs.
   */
  Optional<Location> location();

  /** Returns what is assumed, in one line. */
  String statement();
}
