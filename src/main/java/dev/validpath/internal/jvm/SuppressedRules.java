package dev.validpath.internal.jvm;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the annotations on a class or a method say not to report. */
public final class SuppressedRules {
  private static final String OURS = "SuppressValidPath";
  private static final String EVERYTHING = "all";

  private Set<String> rules = Set.of();
  private Set<String> spotBugsPatterns = Set.of();

  public static boolean isSuppressing(String annotation) {
    return annotation.equals(OURS) || annotation.equals("SuppressFBWarnings");
  }

  /** Takes an annotation's simple name, and the strings that it was given. */
  public void add(String annotation, List<String> values) {
    if (!isSuppressing(annotation)) {
      return;
    }
    if (values.stream().allMatch(String::isEmpty)) {
      rules = union(rules, List.of(EVERYTHING));
    } else if (annotation.equals(OURS)) {
      rules = union(rules, values);
    } else {
      spotBugsPatterns = union(spotBugsPatterns, values);
    }
  }

  private static Set<String> union(Set<String> known, List<String> more) {
    return Stream.concat(known.stream(), more.stream()).collect(Collectors.toUnmodifiableSet());
  }

  public boolean covers(String rule, Predicate<String> isItsSpotBugsPattern) {
    return rules.contains(rule)
        || rules.contains(EVERYTHING)
        || spotBugsPatterns.stream().anyMatch(isItsSpotBugsPattern);
  }
}
