package dev.validpath.analysis;

import dev.validpath.check.Location;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * One analysis on several solvers, as {@code validpath compare} shows it. Only ValidPath implements
 * this and its parts.
 */
public interface ComparedSolvers {
  /** Returns how each solver did, in the order in which they were named. */
  List<Run> runs();

  /** Returns the points at which the solvers that answered do not agree. */
  List<Difference> differences();

  /** How one solver did. */
  interface Run {
    /** Returns its name. */
    String solver();

    /** Returns why it gave no answer, if it gave none. */
    Optional<String> refusal();

    /** Returns the number of points at which its answer says something. */
    int found();

    /** Returns the number of points at which another solver says more. */
    int lessPrecise();

    /** Returns how many contexts it analysed, if it tells. */
    OptionalInt contexts();

    /** Returns the time that it took to solve. */
    Duration time();
  }

  /** A variable or field as one line reads it. */
  interface Difference {
    /** Returns the line. */
    Location location();

    /** Returns the name of the variable or field. */
    String subject();

    /** Returns its value, by solver. */
    Map<String, String> values();

    /** Returns, by solver, why it says less than another, where that was found. */
    Map<String, String> reasons();
  }
}
