package dev.validpath.internal.output.report;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.check.Location;
import dev.validpath.check.Report;
import dev.validpath.internal.check.Outcome;
import dev.validpath.internal.check.ReportedFinding;
import dev.validpath.internal.check.Sizes;
import dev.validpath.internal.core.fingerprint.Fingerprints;
import dev.validpath.internal.core.location.ReportedStep;
import dev.validpath.internal.core.location.SourceLocation;
import dev.validpath.internal.core.program.Assumed;
import dev.validpath.internal.core.program.Omission;
import dev.validpath.internal.support.TextFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;

/** Reads back what {@link JsonReport} wrote, so that several can be shown as one. */
public final class StoredReport {
  private StoredReport() {}

  public static Report read(Path file) {
    JsonObject json = JsonParser.parseString(TextFiles.read(file)).getAsJsonObject();
    JsonObject stats = json.getAsJsonObject("stats");
    return new Outcome(
        list(json, "findings", StoredReport::finding),
        List.of(),
        list(json, "skipped", each -> new Omission(text(each, "where"), text(each, "reason"))),
        list(
            json,
            "assumptions",
            each ->
                new Assumed(
                    each.has("file") ? Optional.of(location(each)) : Optional.empty(),
                    text(each, "statement"))),
        new Sizes(
            stats.get("classes").getAsInt(),
            stats.get("methods").getAsInt(),
            stats.get("missingClasses").getAsInt(),
            stats.get("unresolvedCalls").getAsInt()));
  }

  /** JSON lacks what a baseline is matched by, so the result is only good for showing. */
  private static Finding finding(JsonObject json) {
    return new ReportedFinding(
        text(json, "rule"),
        Confidence.valueOf(text(json, "confidence").toUpperCase(Locale.ROOT)),
        location(json),
        text(json, "message"),
        text(json, "fingerprint"),
        list(json, "trace", step -> new ReportedStep(location(step), text(step, "note"))),
        json.get("score").getAsDouble(),
        json.getAsJsonArray("reasons").asList().stream().map(JsonElement::getAsString).toList(),
        Optional.ofNullable(json.get("trigger")).map(JsonElement::getAsString),
        new Fingerprints(text(json, "fingerprint")),
        /* anchor= */ 0,
        /* site= */ 0,
        /* origin= */ null,
        /* restsOnClassPath= */ false,
        json.has("silencingModel") ? text(json, "silencingModel") : null);
  }

  private static Location location(JsonObject json) {
    JsonElement line = json.get("line");
    return new SourceLocation(
        text(json, "class"),
        text(json, "method"),
        text(json, "file"),
        line.isJsonNull() ? OptionalInt.empty() : OptionalInt.of(line.getAsInt()));
  }

  private static <Item> List<Item> list(
      JsonObject json, String key, Function<JsonObject, Item> read) {
    return json.getAsJsonArray(key).asList().stream()
        .map(JsonElement::getAsJsonObject)
        .map(read)
        .toList();
  }

  private static String text(JsonObject json, String key) {
    return json.get(key).getAsString();
  }
}
