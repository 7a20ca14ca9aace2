package dev.validpath.internal.output.report;

import java.util.HexFormat;

/** Makes text from analysed code safe for a terminal: a class file may name things anything. */
public final class Printable {
  private Printable() {}

  /** Returns the text on one line, with control and invisible characters as Java escapes. */
  public static String escape(String text) {
    StringBuilder escaped = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); ) {
      int codePoint = text.codePointAt(i);
      i += Character.charCount(codePoint);
      if (isVisible(codePoint)) {
        escaped.appendCodePoint(codePoint);
      } else {
        for (char unit : Character.toChars(codePoint)) {
          escaped.append("\\u").append(HexFormat.of().toHexDigits(unit));
        }
      }
    }
    return escaped.toString();
  }

  private static boolean isVisible(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          false;
      default -> true;
    };
  }
}
