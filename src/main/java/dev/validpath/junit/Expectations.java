package dev.validpath.junit;

import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code // expect} comments of a source file. {@code docs/junit.md} gives their syntax. */
record Expectations(List<ExpectedFinding> findings, List<ExpectedValue> values) {
  private static final Map<String, Confidence> LEVELS =
      Map.of("high", Confidence.HIGH, "finding", Confidence.MEDIUM, "hint", Confidence.LOW);
  private static final String MARKER = "// expect ";
  private static final Pattern WORD = Pattern.compile("\\S+");
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<name>[a-z0-9-]*?)(?::(?<variable>[\\w$]+))?(?:@(?<solver>[\\w:]+))?(?<operator>[+-]?=)(?<wanted>.+)");

  record ExpectedFinding(int line, String rule, Confidence lowest) {
    boolean matches(Finding found) {
      return found.rule().equals(rule) && found.location().line().orElse(0) == line;
    }
  }

  record ExpectedValue(
      int line,
      String analysis,
      Optional<String> variable,
      Optional<String> solver,
      String operator,
      String wanted) {
    boolean accepts(String actual) {
      if (operator.equals("=")) {
        return List.of(wanted.split("\\|", -1)).contains(actual);
      }
      return actual.startsWith("{")
          && List.of(actual.substring(1, actual.length() - 1).split(",", -1)).contains(wanted)
              == operator.equals("+=");
    }
  }

  static Expectations parse(List<String> lines) {
    List<ExpectedFinding> findings = new ArrayList<>();
    List<ExpectedValue> values = new ArrayList<>();
    for (int line = 1; line <= lines.size(); line++) {
      String analysis = "";
      Optional<String> variable = Optional.empty();
      for (String word : wordsAfterMarker(lines.get(line - 1))) {
        Matcher token = TOKEN.matcher(word);
        if (!token.matches() || (token.group("name").isEmpty() && analysis.isEmpty())) {
          throw new IllegalArgumentException("line " + line + ": cannot read expectation " + word);
        }
        String name = token.group("name");
        if (LEVELS.containsKey(name)) {
          findings.add(new ExpectedFinding(line, token.group("wanted"), LEVELS.get(name)));
          continue;
        }
        if (!name.isEmpty() || token.group("variable") != null) {
          variable = Optional.ofNullable(token.group("variable"));
        }
        analysis = name.isEmpty() ? analysis : name;
        values.add(
            new ExpectedValue(
                line,
                analysis,
                variable,
                Optional.ofNullable(token.group("solver")),
                token.group("operator"),
                token.group("wanted")));
      }
    }
    return new Expectations(List.copyOf(findings), List.copyOf(values));
  }

  /** A file that expects values alone says nothing of findings; any other lists them all. */
  boolean constrainsFindings() {
    return !findings.isEmpty() || values.isEmpty();
  }

  private static List<String> wordsAfterMarker(String line) {
    int marker = line.indexOf(MARKER);
    return WORD.matcher(marker < 0 ? "" : line.substring(marker + MARKER.length()))
        .results()
        .map(word -> word.group())
        .toList();
  }
}
