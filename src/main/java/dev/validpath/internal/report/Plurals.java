package dev.validpath.internal.report;

/** Counts with their nouns. */
final class Plurals {
  private Plurals() {}

  static String count(long number, String singular, String plural) {
    return number + " " + (number == 1 ? singular : plural);
  }
}
