package dev.validpath.internal.check.nullness;

import dev.validpath.internal.check.paths.PathFeatures;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What speaks for or against a finding. {@code weights.tsv} says how much, and {@code
 * docs/weights.md} how that was found.
 */
public enum Reason {
  DECLARED_NULLABLE("it is declared nullable", use -> use.route() == Route.DECLARED),
  SELDOM_NULL("the library method often has a value to give", use -> use.route() == Route.RETURNED),
  NO_ORIGIN("no null is in sight", SourceClues::hasNoOrigin),

  ARGUMENTS_DECIDE("a caller's arguments alone decide the path", PathClues::isPlain),
  LONG_PATH("the null crosses several calls, and the path depends on state", PathClues::isLong),
  UNLIKELY_STEP("unknown code on the way may well throw", PathClues::isUnlikely),
  CHECKS_STATE("the method checks its state first", PathClues::checksState),
  COMMON_ORIGIN(
      "the null comes from a method that has many callers", use -> use.callersOfOrigin() >= 18),
  CALLEE_DECIDES(
      "the callee has a case in which it gives null",
      use -> use.onPath(PathFeatures::isDecidedInCallee)),
  OUT_OF_RANGE(
      "the callee gives null only for an index out of range",
      use -> use.onPath(PathFeatures::failsRangeCheck)),

  NAMED_AS_SEARCH("the callee's name says that it searches", SourceClues::isNamedAsSearch),
  THROUGH_INTERFACE(
      "it comes from an interface, whose implementation is not known",
      SourceClues::comesThroughInterface),
  LOADED_DATA("the key is looked up in data that was just loaded", SourceClues::isFromLoadedData),
  SET_BEFORE("the method has stored something in such an object before", SourceClues::isSetBefore),
  OVERRIDDEN_PARAMETER(
      "it is a parameter that another override tests", use -> use.is(Subject.Kind.PARAMETER)),
  SET_UP_LATER(
      "the field is set by a method that may be meant to come first",
      use -> use.ofField(NullableFields::isSetUpLater)),

  ONLY_UNTESTED_USE(
      "every other method that uses the value tests it",
      use -> use.testing() >= 1 && use.trusting() == 0),
  TESTED_BY_MANY("fifteen methods or more test it", use -> use.testing() >= 15),
  MOSTLY_TRUSTED(
      "twice as many methods trust it as test it",
      use -> use.trusting() >= 2 * Math.max(1, use.testing())),
  NEARLY_ALWAYS_TRUSTED(
      "six times as many methods trust it as test it",
      use -> use.trusting() >= 6 * Math.max(1, use.testing())),
  TESTED_TWICE_IN_CLASS("several methods of its class test it", use -> use.testingInClass() >= 2),

  IN_CLEAN_UP("the method cleans up, which may happen at any time", SiteClues::cleansUp),
  HIDDEN_PACKAGE("the class is shaded, generated or internal", SiteClues::isInHiddenPackage),
  OTHER_CLASS("the null arises in another class", PathClues::arisesInOtherClass),
  DEPENDS_ON_FLAG(
      "the path tests a flag that may tell whether it is set", PathClues::dependsOnFlag),
  KEYED_BY_CLASS(
      "it is looked up by a class, as a registered service is", SourceClues::isKeyedByClass),
  TRUSTED_BY_SEVERAL("four methods or more trust it", use -> use.trusting() >= 4),
  HANDED_ON("it is only handed on", SiteClues::isHandedOn);

  private final String sentence;

  // Each is a lambda that holds no state.
  @SuppressWarnings("ImmutableEnumChecker")
  private final Predicate<Candidate> test;

  Reason(String sentence, Predicate<Candidate> test) {
    this.sentence = sentence;
    this.test = test;
  }

  public String sentence() {
    return sentence;
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static Set<Reason> of(Candidate use) {
    Set<Reason> reasons = EnumSet.noneOf(Reason.class);
    for (Reason reason : values()) {
      if (reason.test.test(use)) {
        reasons.add(reason);
      }
    }
    return reasons;
  }
}
