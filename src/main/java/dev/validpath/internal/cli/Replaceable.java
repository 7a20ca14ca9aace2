package dev.validpath.internal.cli;

import dev.validpath.internal.check.Rules;
import dev.validpath.internal.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells whether an existing file is one that a result may replace: an earlier one of its kind. */
final class Replaceable {
  /** In place of a format's name. */
  static final String BASELINE = "baseline";

  private static final int HEAD_BYTES = 1 << 16;
  private static final Pattern IS_BASELINE = Pattern.compile("(?m)^\\s*validpath-baseline\\s");

  /** How the results of all commands start, in all formats. */
  private static final Pattern IS_RESULT =
      Pattern.compile(
          String.join(
              "|",
              "\\{\\s*\"schema\":\\s*\\d+,\\s*\"(complete|rule)\"",
              "\\{(?s:.{0,400})\"name\":\\s*\"ValidPath\"",
              "<!DOCTYPE html>(?s:.{0,400})<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; script-src 'unsafe-inline'",
              "<svg [^>]* font-family=\"monospace\" font-size=\"11\\.5\">",
              "digraph validpath ",
              // check
              ".*: (high|medium|low): .* \\[\\S+]\\R|No findings in \\d|assumed at \\S|skipped \\S.*: ",
              // facts and shape
              "\\S.*?: in \\S+: |[^\\s(]+\\.[^\\s(]+\\([^()]*\\)(: |\\R)|\\d+ of \\d+ dereferences ",
              // compare, graph and explain
              "\\S+, at \\d+ points?\\R|(Exploded s|S)upergraph |("
                  + String.join("|", Rules.ids())
                  + ")\\R\\R"));

  /** Someone else's JSON, markup, script or graph, or a file that a team keeps for ValidPath. */
  private static final Pattern IS_OTHER_KIND =
      Pattern.compile(
          "\\A\\s*([{\\[<]|#!|(strict |di)*graph\\b)|(?m:^\\s*validpath-(baseline|models)\\s)");

  private Replaceable() {}

  /** Why the file must not be replaced by a result in this format, if it must not. */
  static Optional<String> objectionTo(Path file, String format) throws IOException {
    if (isReadOnly(file)) {
      return Optional.of("it is read-only");
    }
    String head;
    try (InputStream in = Files.newInputStream(file)) {
      head = TextFiles.decode(in.readNBytes(HEAD_BYTES));
    }
    boolean sameKind =
        format.equals(BASELINE)
            ? IS_BASELINE.matcher(head).find()
            : IS_RESULT.matcher(head).lookingAt() || isPlainAndNamedFor(format, file, head);
    return sameKind || head.isBlank()
        ? Optional.empty()
        : Optional.of(
            "it exists, and is not a %s; delete it first, or choose another name"
                .formatted(format.equals(BASELINE) ? BASELINE : "result of ValidPath's"));
  }

  private static boolean isPlainAndNamedFor(String format, Path file, String head) {
    String extensions = format.equals(OutputFormat.TEXT) ? "txt|log|out" : format;
    return file.toString().matches("(?is).*\\.(" + extensions + ")")
        && head.indexOf(0) < 0
        && !IS_OTHER_KIND.matcher(head).find();
  }

  /** A rename gets past a file's permissions, and root may write anything. */
  private static boolean isReadOnly(Path file) throws IOException {
    PosixFileAttributeView posix = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    return !Files.isWritable(file)
        || (posix != null
            && !PosixFilePermissions.toString(posix.readAttributes().permissions()).contains("w"));
  }
}
