package dev.validpath.internal.plugin;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Prints the findings of a JSON report as the build prints a compiler's, so that IDEs link them.
 */
record FindingPrinter(BuildLog log) {
  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]");

  void print(JsonObject finding, boolean fails) {
    Consumer<String> out = fails ? log.error() : log.warning();
    out.accept(
        String.format(
            Locale.ROOT,
            fails ? log.errorFormat() : log.warningFormat(),
            text(finding, finding.has("source") ? "source" : "file"),
            lineOf(finding),
            "%s [%s, %s]"
                .formatted(
                    text(finding, "message"), text(finding, "rule"), text(finding, "confidence"))));
    for (JsonElement each : finding.getAsJsonArray("trace")) {
      JsonObject step = each.getAsJsonObject();
      out.accept("    " + text(step, "file") + ":" + lineOf(step) + ": " + text(step, "note"));
    }
    if (finding.has("silencingModel")) {
      out.accept(
          "    if that call never gives null here, a models file can say: "
              + text(finding, "silencingModel"));
    }
  }

  /** Code without debug information stands at the top of its file. */
  private static int lineOf(JsonObject location) {
    return location.get("line").isJsonNull() ? 1 : location.get("line").getAsInt();
  }

  static String text(JsonObject object, String key) {
    return printable(object.get(key).getAsString());
  }

  /** A class file may name things anything, such as a terminal's escape sequences. */
  private static String printable(String text) {
    return INVISIBLE.matcher(text).replaceAll("?");
  }
}
