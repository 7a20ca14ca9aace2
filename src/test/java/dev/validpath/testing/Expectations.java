package dev.validpath.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a fixture's {@code // expect TOKEN...} comments say about the lines they stand on.
 *
 * <pre>
 * finding=RULE       check reports RULE here with high or medium confidence
 * hint=RULE          check reports RULE here with any confidence
 * ANALYSIS=V         the argument of Probe.see has the value V (V1|V2: either)
 * ANALYSIS&#64;SOLVER=V  the same on that solver; without ANALYSIS, the one before it
 * shape+=P shape-=P  the value, a set, has or lacks P
 * </pre>
 */
public record Expectations(List<ExpectedFinding> findings, List<ExpectedValue> values) {
  private static final String MARKER = "// expect ";
  private static final Pattern WORD = Pattern.compile("\\S+");
  private static final Pattern TOKEN =
      Pattern.compile("(?<name>[a-z-]*?)(?:@(?<solver>[\\w:]+))?(?<operator>[+-]?=)(?<wanted>.+)");

  /** A rule that must be reported on a line; for a hint, low confidence is enough. */
  public record ExpectedFinding(int line, String rule, boolean hint) {}

  /** What an analysis must know on a line. The operator is {@code =}, {@code +=} or {@code -=}. */
  public record ExpectedValue(
      int line, String analysis, Optional<String> solver, String operator, String wanted) {}

  /** Reads a source's lines, and fails on a token that it does not understand. */
  public static Expectations parse(List<String> lines) {
    List<ExpectedFinding> findings = new ArrayList<>();
    List<ExpectedValue> values = new ArrayList<>();
    for (int line = 1; line <= lines.size(); line++) {
      String analysis = "";
      for (String word : wordsAfterMarker(lines.get(line - 1))) {
        Matcher token = TOKEN.matcher(word);
        if (!token.matches() || (token.group("name").isEmpty() && analysis.isEmpty())) {
          throw new IllegalArgumentException("line " + line + ": cannot read expectation " + word);
        }
        String name = token.group("name");
        if (name.equals("finding") || name.equals("hint")) {
          findings.add(new ExpectedFinding(line, token.group("wanted"), name.equals("hint")));
        } else {
          analysis = name.isEmpty() ? analysis : name;
          values.add(
              new ExpectedValue(
                  line,
                  analysis,
                  Optional.ofNullable(token.group("solver")),
                  token.group("operator"),
                  token.group("wanted")));
        }
      }
    }
    return new Expectations(List.copyOf(findings), List.copyOf(values));
  }

  /** Returns false for a fixture that is about values alone, and so may hold any finding. */
  public boolean constrainsFindings() {
    return !findings.isEmpty() || values.isEmpty();
  }

  private static List<String> wordsAfterMarker(String line) {
    int marker = line.indexOf(MARKER);
    String comment = marker < 0 ? "" : line.substring(marker + MARKER.length());
    return WORD.matcher(comment).results().map(word -> word.group()).toList();
  }
}
