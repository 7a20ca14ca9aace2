package dev.validpath.internal.report;

import com.google.common.net.PercentEscaper;
import com.google.gson.stream.JsonWriter;
import dev.validpath.check.Finding;
import dev.validpath.check.Location;
import dev.validpath.check.Report;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.check.Rules;
import dev.validpath.internal.check.rule.Rule;
import java.io.IOException;
import java.io.Writer;

/** SARIF 2.1.0, as GitHub code scanning takes it. */
public record SarifReport(Report report, Sources sources, String version) {
  private static final PercentEscaper IN_URI = new PercentEscaper("/-._~$", false);

  public void write(Writer out) throws IOException {
    JsonWriter json = new JsonWriter(out);
    json.setIndent("  ");
    json.beginObject()
        .name("$schema")
        .value("https://json.schemastore.org/sarif-2.1.0.json")
        .name("version")
        .value("2.1.0");
    json.name("runs").beginArray().beginObject();
    json.name("tool")
        .beginObject()
        .name("driver")
        .beginObject()
        .name("name")
        .value("ValidPath")
        .name("version")
        .value(version);
    json.name("rules").beginArray();
    for (Rule rule : Rules.ALL) {
      writeRule(RuleHelp.of(rule), json);
    }
    json.endArray().endObject().endObject();
    json.name("invocations")
        .beginArray()
        .beginObject()
        .name("executionSuccessful")
        .value(report.complete())
        .name("toolExecutionNotifications")
        .beginArray();
    for (String skipped : TextReport.describeSkipped(report.skipped())) {
      writeMessage(skipped, json.beginObject().name("level").value("warning")).endObject();
    }
    for (String assumed : TextReport.describeAssumptions(report.assumptions())) {
      writeMessage(assumed, json.beginObject().name("level").value("note")).endObject();
    }
    json.endArray().endObject().endArray();
    json.name("results").beginArray();
    for (Finding finding : report.findings()) {
      writeResult(finding, json);
    }
    json.endArray().endObject().endArray().endObject();
    out.write('\n');
  }

  private static void writeRule(RuleHelp help, JsonWriter json) throws IOException {
    json.beginObject().name("id").value(help.rule().id());
    json.name("shortDescription").beginObject().name("text").value(help.summary()).endObject();
    json.name("fullDescription").beginObject().name("text").value(help.summary()).endObject();
    json.name("help")
        .beginObject()
        .name("text")
        .value(help.markdown())
        .name("markdown")
        .value(help.markdown())
        .endObject();
    json.name("properties")
        .beginObject()
        .name("tags")
        .beginArray()
        .value("correctness")
        .endArray()
        .endObject()
        .endObject();
  }

  private void writeResult(Finding finding, JsonWriter json) throws IOException {
    json.beginObject().name("ruleId").value(finding.rule());
    json.name("level")
        .value(
            switch (finding.confidence()) {
              case HIGH -> "error";
              case MEDIUM -> "warning";
              case LOW -> "note";
            });
    writeMessage(finding.message(), json);
    json.name("rank").value(Math.round(1000 * finding.score()) / 10.0);
    json.name("properties")
        .beginObject()
        .name("score")
        .value(finding.score())
        .name("reasons")
        .beginArray();
    for (String reason : finding.reasons()) {
      json.value(reason);
    }
    json.endArray().endObject();
    writeLocation(finding.location(), json.name("locations").beginArray().beginObject())
        .endObject()
        .endArray();
    json.name("partialFingerprints")
        .beginObject()
        .name("validPath/v1")
        .value(finding.fingerprint())
        .endObject();
    json.name("codeFlows")
        .beginArray()
        .beginObject()
        .name("threadFlows")
        .beginArray()
        .beginObject()
        .name("locations")
        .beginArray();
    for (TraceStep step : finding.trace()) {
      writeMessage(
              step.note(),
              writeLocation(step.location(), json.beginObject().name("location").beginObject()))
          .endObject()
          .endObject();
    }
    json.endArray().endObject().endArray().endObject().endArray().endObject();
  }

  /** In a message, square brackets would make a link. */
  private static JsonWriter writeMessage(String text, JsonWriter json) throws IOException {
    return json.name("message")
        .beginObject()
        .name("text")
        .value(Printable.escape(text).replaceAll("[\\\\\\[\\]]", "\\\\$0"))
        .endObject();
  }

  private JsonWriter writeLocation(Location location, JsonWriter json) throws IOException {
    json.name("physicalLocation").beginObject();
    json.name("artifactLocation")
        .beginObject()
        .name("uri")
        .value(IN_URI.escape(Printable.escape(sources.pathInRepository(location.file()))))
        .endObject();
    // GitHub needs a line, so code without debug information stands at the top of its file.
    json.name("region")
        .beginObject()
        .name("startLine")
        .value(location.line().orElse(1))
        .endObject()
        .endObject();
    return json.name("logicalLocations")
        .beginArray()
        .beginObject()
        .name("fullyQualifiedName")
        .value(location.className() + "." + location.methodName())
        .name("kind")
        .value("function")
        .endObject()
        .endArray();
  }
}
