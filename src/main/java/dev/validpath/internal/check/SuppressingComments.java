package dev.validpath.internal.check;

import static java.util.Objects.requireNonNullElse;

import dev.validpath.check.Location;
import dev.validpath.internal.check.rule.Suppressions;
import dev.validpath.internal.core.location.Sources;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads comments such as {@code // validpath:ignore null-dereference the key is always there}. */
record SuppressingComments(Sources sources) {
  /** A marker in a string is no comment, so a match consumes the literals before it. */
  private static final Pattern COMMENT =
      Pattern.compile(
          "(?:\"(?:[^\"\\\\]|\\\\.)*+\"|'(?:[^'\\\\]|\\\\.)*+'|[^\"/]|/(?![/*]))*+(/[/*].*)");

  /** A later word without a hyphen is no rule's name, but the start of the reason. */
  private static final Pattern MARKER =
      Pattern.compile("validpath:ignore\\b\\W*+(\\w[\\w-]*+(?:\\s*,\\s*\\w++-[\\w-]*+)*+)?");

  /** A rule's name in a comment, and where that is. */
  record Named(String rule, String where) {}

  /** The rules that a line's own comment names, and the lines of comment just above it. */
  List<Named> at(Location location) {
    List<String> lines = sources.lines(location.file());
    int own = location.line().orElse(0);
    List<Named> named = new ArrayList<>();
    for (int number = own; number > 0 && own <= lines.size(); number--) {
      String line = lines.get(number - 1).strip();
      boolean isComment = line.startsWith("//") || (line.startsWith("/*") && line.endsWith("*/"));
      if (number < own && !isComment) {
        break;
      }
      Matcher comment = COMMENT.matcher(line);
      Matcher marker = MARKER.matcher(comment.matches() ? comment.group(1) : "");
      if (marker.find()) {
        String where = location.file() + ":" + number;
        for (String rule :
            requireNonNullElse(marker.group(1), Suppressions.EVERY_RULE).split(",", -1)) {
          named.add(new Named(rule.strip(), where));
        }
      }
    }
    return named;
  }
}
