package dev.validpath.internal.output.report;

import com.google.gson.stream.JsonWriter;
import dev.validpath.check.Assumption;
import dev.validpath.check.Finding;
import dev.validpath.check.Location;
import dev.validpath.check.Report;
import dev.validpath.check.Skipped;
import dev.validpath.check.Statistics;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.check.ReportedFinding;
import dev.validpath.internal.core.location.Sources;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Writes a report as JSON. Programs rely on these keys: add to them, never rename one. */
public final class JsonReport {
  private static final int SCHEMA = 1;

  private JsonReport() {}

  /** Writes one JSON object and a newline. */
  public static void write(Report report, Writer out) throws IOException {
    write(report, Sources.NONE, out);
  }

  /** The same, with the whole path of each finding's source, which a build's console links to. */
  public static void write(Report report, Sources sources, Writer out) throws IOException {
    JsonWriter json = begin(out, report.skipped());
    json.name("findings").beginArray();
    for (Finding finding : report.findings()) {
      writeFinding(finding, sources, json);
    }
    json.endArray();
    writeStatistics(report.statistics(), json.name("stats"));
    writeAssumptions(report.assumptions(), json);
    end(json, out, report.skipped());
  }

  /** Opens a document with the keys that every command's output starts with. */
  public static JsonWriter begin(Writer out, List<Skipped> skipped) throws IOException {
    JsonWriter json = new JsonWriter(out);
    json.setIndent("  ");
    json.beginObject();
    json.name("schema").value(SCHEMA);
    json.name("complete").value(skipped.isEmpty());
    return json;
  }

  public static void end(JsonWriter json, Writer out, List<Skipped> omissions) throws IOException {
    json.name("skipped").beginArray();
    for (Skipped skipped : omissions) {
      json.beginObject();
      json.name("where").value(skipped.where());
      json.name("reason").value(skipped.reason());
      json.endObject();
    }
    json.endArray();
    json.endObject();
    out.write('\n');
  }

  public static void writeAssumptions(List<Assumption> assumptions, JsonWriter json)
      throws IOException {
    json.name("assumptions").beginArray();
    for (Assumption assumption : assumptions) {
      json.beginObject();
      if (assumption.location().isPresent()) {
        writeLocationKeys(assumption.location().get(), json);
      }
      json.name("statement").value(assumption.statement()).endObject();
    }
    json.endArray();
  }

  private static void writeFinding(Finding finding, Sources sources, JsonWriter json)
      throws IOException {
    json.beginObject();
    json.name("rule").value(finding.rule());
    json.name("confidence").value(TextReport.name(finding.confidence()));
    writeLocationKeys(finding.location(), json);
    Optional<Path> source = sources.inFolder(finding.location().file());
    if (source.isPresent()) {
      json.name("source").value(source.get().toString());
    }
    json.name("message").value(finding.message());
    json.name("fingerprint").value(finding.fingerprint());
    json.name("score").value(finding.score());
    if (finding.trigger().isPresent()) {
      json.name("trigger").value(finding.trigger().get());
    }
    json.name("reasons").beginArray();
    for (String reason : finding.reasons()) {
      json.value(reason);
    }
    json.endArray();
    String model = ReportedFinding.of(finding).silencingModel();
    if (model != null) {
      json.name("silencingModel").value(model);
    }
    json.name("trace").beginArray();
    for (TraceStep step : finding.trace()) {
      json.beginObject();
      writeLocationKeys(step.location(), json);
      json.name("note").value(step.note());
      json.endObject();
    }
    json.endArray();
    json.endObject();
  }

  public static void writeLocationKeys(Location location, JsonWriter json) throws IOException {
    json.name("class").value(location.className());
    json.name("method").value(location.methodName());
    json.name("file").value(location.file());
    json.name("line");
    if (location.line().isPresent()) {
      json.value(location.line().getAsInt());
    } else {
      json.nullValue();
    }
  }

  private static void writeStatistics(Statistics statistics, JsonWriter json) throws IOException {
    json.beginObject();
    json.name("classes").value(statistics.classes());
    json.name("methods").value(statistics.methods());
    json.name("missingClasses").value(statistics.missingClasses());
    json.name("unresolvedCalls").value(statistics.unresolvedCalls());
    json.endObject();
  }
}
