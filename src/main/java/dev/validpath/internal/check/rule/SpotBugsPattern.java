package dev.validpath.internal.check.rule;

import dev.validpath.internal.core.ir.Annotation;
import dev.validpath.internal.support.Resources;
import java.util.List;
import java.util.Map;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;

/**
 * What SpotBugs calls a fault of one of our rules.
 *
 * @param atCaller whether SpotBugs reports it in the method that passes the value on
 */
record SpotBugsPattern(
    String rule, String type, String abbreviation, String category, boolean atCaller) {
  private static final String CORRECTNESS = "CORRECTNESS";
  private static final Map<String, List<SpotBugsPattern>> BY_RULE =
      Resources.text(SpotBugsPattern.class, "spotbugs.tsv")
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split("\t", -1))
          .map(row -> new SpotBugsPattern(row[0], row[1], row[2], row[3], row[4].equals("caller")))
          .collect(Collectors.groupingBy(SpotBugsPattern::rule));

  static List<SpotBugsPattern> of(Rule rule) {
    return BY_RULE.getOrDefault(rule.id(), List.of());
  }

  /**
   * Whether an annotation names it, as in SpotBugs' {@code WarningSuppressor}.
   *
   * @param certain whether the fault is one that SpotBugs could only file under correctness
   */
  boolean isNamedBy(Annotation annotation, boolean certain) {
    List<String> names =
        certain && !category.equals(CORRECTNESS)
            ? List.of(type, abbreviation)
            : List.of(type, abbreviation, category);
    List<String> matchType = annotation.values("matchType");
    return annotation.values("value").stream()
        .anyMatch(
            value ->
                matchType.contains("REGEX")
                    ? names.stream().anyMatch(name -> matches(value, name))
                    : matchType.contains("EXACT")
                        ? names.contains(value)
                        : names.stream().anyMatch(value::equalsIgnoreCase) || sharesStart(value));
  }

  boolean isAboutCorrectness() {
    return category.equals(CORRECTNESS);
  }

  private boolean sharesStart(String value) {
    return type.endsWith("*")
        ? value.regionMatches(true, 0, type, 0, type.length() - 1)
        : type.regionMatches(true, 0, value, 0, value.length());
  }

  private static boolean matches(String regex, String name) {
    try {
      return name.matches(regex);
    } catch (PatternSyntaxException e) {
      return false;
    }
  }
}
