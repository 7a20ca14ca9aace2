package dev.validpath.check;

import java.util.List;
import java.util.Optional;

/** A fault, at the statement that fails. Only ValidPath implements this. */
public interface Finding {
  /** Returns the name of the broken rule, such as {@code null-dereference}. */
  String rule();

  /** Returns how strong the evidence is. */
  Confidence confidence();

  /** Returns the statement that fails. */
  Location location();

  /** Returns one sentence that says what is wrong. */
  String message();

  /** Returns an identity for the finding that does not depend on line numbers. */
  String fingerprint();

  /** Returns the path to the fault in the order of execution, ending at {@link #location()}. */
  List<TraceStep> trace();

  /**
   * Returns its rank among findings, from 0 to 1. Medium confidence starts at 0.5, and high at 0.9.
   */
  double score();

  /** Returns why it is believed, beyond its path, a sentence each. The wording may change. */
  List<String> reasons();

  /**
   * Returns what outside input sets it off, as in "fails for `POST /orders` with no `coupon` in the
   * body"; empty if none is known to.
   */
  Optional<String> trigger();
}
