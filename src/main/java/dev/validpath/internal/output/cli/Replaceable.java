package dev.validpath.internal.output.cli;

import dev.validpath.internal.check.Rules;
import dev.validpath.internal.support.TextFiles;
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
  private static final Pattern IS_BASELINE = Pattern.compile("(?:\\s|#.*+)*+validpath-baseline\\s");

  /** How results start, in the formats other than text. */
  private static final Pattern IS_RESULT =
      Pattern.compile(
          String.join(
              "|",
              "\\{\\s*\"schema\":\\s*\\d+,\\s*\"(complete|rule)\"",
              "\\{(?s:.{0,400})\"name\":\\s*\"ValidPath\"",
              "<!DOCTYPE html>(?s:.{0,400})<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; script-src 'unsafe-inline'",
              "<svg [^>]* font-family=\"monospace\" font-size=\"11\\.5\">",
              "digraph validpath "));

  /** How results start as text. Other files may start so too, so their names must fit as well. */
  private static final Pattern IS_TEXT_RESULT =
      Pattern.compile(
          String.join(
              "|",
              // check
              ".*: (high|medium|low): .* \\[\\S+]\\R|No findings in \\d|assumed at \\S|skipped \\S.*: ",
              // facts and shape
              "\\S.*?: in \\S+: |[^\\s(]+\\.[^\\s(]+\\([^()]*\\)(: |\\R)|\\d+ of \\d+ dereferences ",
              // compare, graph and explain
              "\\S+, at \\d+ points?\\R|(Exploded s|S)upergraph |("
                  + String.join("|", Rules.ids())
                  + ")\\R\\R"));

  /** One line that starts no JSON, markup, script or graph, nor a file that ValidPath reads. */
  private static final Pattern IS_PLACEHOLDER =
      Pattern.compile("(?!\\s*([{\\[<]|#!|(strict |di)*graph\\b|validpath-))[^\\x00\\r\\n]*+\\s*+");

  private static final String TEXT_EXTENSIONS = "txt|text|log|out";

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
            ? IS_BASELINE.matcher(head).lookingAt()
            : isResult(String.valueOf(file.toRealPath().getFileName()), head, format);
    return sameKind || head.isBlank()
        ? Optional.empty()
        : Optional.of(
            "it exists, and is not a %s; delete it first, or choose another name"
                .formatted(format.equals(BASELINE) ? BASELINE : "result of ValidPath's"));
  }

  private static boolean isResult(String name, String head, String format) {
    boolean isText = !name.contains(".") || hasExtension(name, TEXT_EXTENSIONS);
    return IS_RESULT.matcher(head).lookingAt()
        || (isText && IS_TEXT_RESULT.matcher(head).lookingAt())
        || (hasExtension(name, format.equals(OutputFormat.TEXT) ? TEXT_EXTENSIONS : format)
            && IS_PLACEHOLDER.matcher(head).matches());
  }

  private static boolean hasExtension(String name, String extensions) {
    return name.matches("(?is).*\\.(" + extensions + ")");
  }

  /** A rename gets past a file's permissions, and root may write anything. */
  private static boolean isReadOnly(Path file) throws IOException {
    PosixFileAttributeView posix = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    return !Files.isWritable(file)
        || (posix != null
            && !PosixFilePermissions.toString(posix.readAttributes().permissions()).contains("w"));
  }
}
