package dev.validpath.internal.jvm;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** What the annotations on a class or a method say not to report. */
public final class SuppressedRules {
  private static final String EVERYTHING = "all";

  /** The start of SpotBugs' names for the patterns that each rule matches. */
  private static final Map<String, Pattern> SPOTBUGS =
      Map.of(
          "null-dereference",
              Pattern.compile(
                  "NP(_.*)?|RCN(_REDUNDANT_NULLCHECK_WOULD_HAVE_BEEN_A_NPE)?|UWF(_.*)?",
                  Pattern.CASE_INSENSITIVE),
          "uninitialized-read",
              Pattern.compile(
                  "UR(_.*)?|IC(_INIT_CIRCULARITY|_SUPERCLASS_USES_SUBCLASS_DURING_INIT)?|SI(_.*)?|MC_OVERRIDABLE_METHOD_CALL_IN_CONSTRUCTOR"),
          "array-index", Pattern.compile("RANGE(_ARRAY_INDEX)?"),
          "constant-condition", Pattern.compile("UC(_USELESS_CONDITION.*)?"));

  private Set<String> rules = Set.of();

  public static boolean isSuppressing(String annotation) {
    return annotation.equals("SuppressValidPath") || annotation.equals("SuppressFBWarnings");
  }

  /** Takes an annotation's simple name, and the strings that it was given. */
  public void add(String annotation, List<String> values) {
    if (!isSuppressing(annotation)) {
      return;
    }
    rules = new HashSet<>(rules);
    if (values.stream().allMatch(String::isEmpty)) {
      rules.add(EVERYTHING);
    } else if (annotation.equals("SuppressValidPath")) {
      rules.addAll(values);
    } else {
      SPOTBUGS.forEach(
          (rule, patterns) -> {
            if (values.stream().anyMatch(patterns.asMatchPredicate())) {
              rules.add(rule);
            }
          });
    }
  }

  public boolean covers(String rule) {
    return rules.contains(rule) || rules.contains(EVERYTHING);
  }
}
