package dev.validpath.internal.output.report;

/** Counts with their nouns. */
public final class Plurals {
  private Plurals() {}

  public static String count(long number, String singular, String plural) {
    return number + " " + (number == 1 ? singular : plural);
  }
}
