package dev.validpath.internal.output.report;

import com.google.common.collect.Sets;
import com.google.common.io.CountingOutputStream;
import com.google.common.net.PercentEscaper;
import com.google.gson.stream.JsonWriter;
import dev.validpath.check.Finding;
import dev.validpath.check.Location;
import dev.validpath.check.Report;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.check.ReportedFinding;
import dev.validpath.internal.check.Rules;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.core.location.Sources;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * SARIF 2.1.0, as GitHub code scanning takes it: one run, however many modules there are.
 *
 * @param category tells this run from the tool's others in one repository; may be empty
 */
public record SarifReport(String category, List<ModuleReport> modules, String version) {
  private record Result(Finding finding, Sources sources) {}

  private static final PercentEscaper IN_URI = new PercentEscaper("/-._~$", false);

  // What GitHub keeps, and of a trace what it shows.
  private static final int MAX_RESULTS = 5000;
  private static final long MAX_COMPRESSED_BYTES = 10_000_000;
  private static final int MAX_STEPS = 1000;

  /** So few findings are not worth compressing to see whether they fit. */
  private static final int ALWAYS_FITS = 500;

  /** Writes the best findings that GitHub takes, and tells the listener if those are not all. */
  public void write(Writer out, Consumer<String> warnings) throws IOException {
    int count = Math.min(MAX_RESULTS, results().size());
    while (count > ALWAYS_FITS && compressedSize(count) > MAX_COMPRESSED_BYTES) {
      count = count * 3 / 4;
    }
    shortening(count).ifPresent(warnings);
    write(count, out);
  }

  private long compressedSize(int count) throws IOException {
    CountingOutputStream size = new CountingOutputStream(OutputStream.nullOutputStream());
    try (Writer out =
        new BufferedWriter(
            new OutputStreamWriter(new GZIPOutputStream(size), StandardCharsets.UTF_8))) {
      write(count, out);
    }
    return size.getCount();
  }

  private Optional<String> shortening(int count) {
    return count == results().size()
        ? Optional.empty()
        : Optional.of(
            "SARIF holds the best "
                + count
                + " of "
                + results().size()
                + " findings, as GitHub keeps no more");
  }

  private List<Result> results() {
    return modules.stream()
        .flatMap(
            module ->
                module.report().findings().stream().map(each -> new Result(each, module.sources())))
        .toList();
  }

  private List<Result> best(int count) {
    List<Result> all = results();
    Set<Result> kept =
        all.stream()
            .sorted(Comparator.comparingDouble(each -> -each.finding().score()))
            .limit(count)
            .collect(Collectors.toCollection(Sets::newIdentityHashSet));
    return all.stream().filter(kept::contains).toList();
  }

  private void write(int count, Writer out) throws IOException {
    Report report = ModuleReport.sum(modules);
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
      writeRule(rule.id(), RuleHelp.of(rule).summary(), rule.help(), json);
    }
    for (String id :
        report.findings().stream()
            .map(Finding::rule)
            .distinct()
            .filter(id -> !Rules.ids().contains(id))
            .sorted()
            .toList()) {
      String text = "A finding of the analysis " + id + ".";
      writeRule(id, text, text, json);
    }
    json.endArray().endObject().endObject();
    if (!category.isEmpty()) {
      // GitHub refuses several runs of one tool in one upload, unless each has a category.
      json.name("automationDetails")
          .beginObject()
          .name("id")
          .value("validpath/" + category + "/")
          .endObject();
    }
    json.name("invocations")
        .beginArray()
        .beginObject()
        .name("executionSuccessful")
        .value(report.complete())
        .name("toolExecutionNotifications")
        .beginArray();
    for (String skipped :
        Stream.concat(
                shortening(count).stream(), TextReport.describeSkipped(report.skipped()).stream())
            .toList()) {
      writeMessage(skipped, json.beginObject().name("level").value("warning")).endObject();
    }
    for (String assumed : TextReport.describeAssumptions(report.assumptions())) {
      writeMessage(assumed, json.beginObject().name("level").value("note")).endObject();
    }
    json.endArray().endObject().endArray();
    json.name("results").beginArray();
    Map<String, Integer> seen = new HashMap<>();
    for (Result result : best(count)) {
      writeResult(result, seen.merge(result.finding().fingerprint(), 1, Integer::sum), json);
    }
    json.endArray().endObject().endArray().endObject();
    out.write('\n');
  }

  private static void writeRule(String id, String summary, String help, JsonWriter json)
      throws IOException {
    json.beginObject().name("id").value(id);
    json.name("shortDescription").beginObject().name("text").value(summary).endObject();
    json.name("fullDescription").beginObject().name("text").value(summary).endObject();
    json.name("help")
        .beginObject()
        .name("text")
        .value(help)
        .name("markdown")
        .value(help)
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

  private static void writeResult(Result result, int occurrence, JsonWriter json)
      throws IOException {
    Finding finding = result.finding();
    Optional<String> inRepository = result.sources().pathInRepository(finding.location().file());
    json.beginObject().name("ruleId").value(finding.rule());
    json.name("level")
        .value(
            switch (finding.confidence()) {
              case HIGH -> "error";
              case MEDIUM -> "warning";
              case LOW -> "note";
            });
    writeMessage(
        finding.message() + finding.trigger().map(trigger -> "; it " + trigger).orElse(""), json);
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
    json.endArray();
    String model = ReportedFinding.of(finding).silencingModel();
    if (model != null) {
      json.name("silencingModel").value(model);
    }
    json.endObject();
    writeLocation(
            finding.location(),
            inRepository.orElse(finding.location().file()),
            json.name("locations").beginArray().beginObject())
        .endObject()
        .endArray();
    json.name("partialFingerprints")
        .beginObject()
        .name("validPath/v1")
        .value(finding.fingerprint())
        // GitHub follows an alert by this key alone.
        .name("primaryLocationLineHash")
        .value(finding.fingerprint() + ":" + occurrence)
        .endObject();
    json.name("codeFlows")
        .beginArray()
        .beginObject()
        .name("threadFlows")
        .beginArray()
        .beginObject()
        .name("locations")
        .beginArray();
    for (TraceStep step : ends(finding.trace())) {
      // With no sources at all, a file's own name is the best guess. Otherwise it names nothing.
      String path =
          result
              .sources()
              .pathInRepository(step.location().file())
              .orElse(inRepository.isPresent() ? null : step.location().file());
      writeMessage(
              step.note(),
              writeLocation(
                  step.location(), path, json.beginObject().name("location").beginObject()))
          .endObject()
          .endObject();
    }
    json.endArray().endObject().endArray().endObject().endArray().endObject();
  }

  private static List<TraceStep> ends(List<TraceStep> trace) {
    return trace.size() <= MAX_STEPS
        ? trace
        : Stream.concat(
                trace.stream().limit(MAX_STEPS / 2),
                trace.stream().skip(trace.size() - MAX_STEPS / 2))
            .toList();
  }

  /** In a message, square brackets would make a link, and braces a placeholder. */
  private static JsonWriter writeMessage(String text, JsonWriter json) throws IOException {
    return json.name("message")
        .beginObject()
        .name("text")
        .value(
            Printable.escape(text).replaceAll("[\\\\\\[\\]]", "\\\\$0").replaceAll("[{}]", "$0$0"))
        .endObject();
  }

  private static JsonWriter writeLocation(Location location, @Nullable String path, JsonWriter json)
      throws IOException {
    if (path != null) {
      json.name("physicalLocation").beginObject();
      json.name("artifactLocation")
          .beginObject()
          .name("uri")
          .value(IN_URI.escape(Printable.escape(path)))
          .endObject();
      // GitHub needs a line, so code without debug information stands at the top of its file.
      json.name("region")
          .beginObject()
          .name("startLine")
          .value(location.line().orElse(1))
          .endObject()
          .endObject();
    }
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
