package dev.validpath.internal.report;

import dev.validpath.check.Confidence;
import java.util.Locale;

/** Spellings that every report shares. */
final class Plurals {
  private Plurals() {}

  static String of(Confidence confidence) {
    return confidence.name().toLowerCase(Locale.ROOT);
  }

  static String count(long number, String singular, String plural) {
    return number + " " + (number == 1 ? singular : plural);
  }
}
