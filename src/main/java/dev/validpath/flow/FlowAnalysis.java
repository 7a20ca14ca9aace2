package dev.validpath.flow;

import dev.validpath.analysis.CustomAnalysis;

/**
 * Follows marked values through a program, as an IFDS problem. A mark goes wherever its value goes:
 * through variables, aliases, fields, arrays, collections, calls, lambdas and exceptions.
 */
@FunctionalInterface
public interface FlowAnalysis extends CustomAnalysis {
  /** Says what is special about a site, if anything is. It is asked once for each site. */
  void at(Site site, Marks marks);

  /**
   * Returns whether whatever is computed from a marked value is marked too, as with taint. That is
   * the default. Otherwise a mark stays on the very value that was given it.
   */
  default boolean spreads() {
    return true;
  }

  /**
   * Returns whether a literal of the code is marked: a {@link String}, a {@link Long}, or for
   * {@code int} and the narrower types an {@link Integer}. By default none is.
   */
  default boolean marksLiteral(Object literal) {
    return false;
  }
}
