package dev.validpath.internal.output.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.validpath.check.Assumption;
import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.check.Location;
import dev.validpath.check.Report;
import dev.validpath.check.Skipped;
import dev.validpath.check.Statistics;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.check.ReportedFinding;
import dev.validpath.internal.core.fingerprint.Fingerprints;
import dev.validpath.internal.core.location.Sources;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReportFormatsTest {
  private record Place(String className, String methodName, String file, OptionalInt line)
      implements Location {}

  private record Step(Location location, String note) implements TraceStep {}

  private record Gap(String where, String reason) implements Skipped {}

  private record Sizes(int classes, int methods, int missingClasses, int unresolvedCalls)
      implements Statistics {}

  private record Result(List<Finding> findings, List<Skipped> skipped, Statistics statistics)
      implements Report {
    @Override
    public List<Assumption> assumptions() {
      return List.of();
    }
  }

  private static final Location ORIGIN = new Place("a.A", "main", "a/A.java", OptionalInt.empty());
  private static final Location USE = new Place("a.B$C", "size", "a/B.java", OptionalInt.of(12));
  private static final Finding FINDING =
      finding(
          "s may be null",
          "f00d",
          0.95,
          List.of(new Step(ORIGIN, "null is passed"), new Step(USE, "s is used")));
  private static final Report REPORT =
      new Result(
          List.of(FINDING), List.of(new Gap("a.Broken", "truncated")), new Sizes(3, 9, 1, 4));

  @Test
  void text() throws IOException {
    assertThat(textOf(REPORT))
        .isEqualTo(
            """
            a/B.java:12: high: s may be null [null-dereference]
                a/A.java: in A.main: null is passed
                a/B.java:12: in B$C.size: s is used

            skipped a.Broken: truncated
            1 finding (1 high) in 3 classes, 9 methods.
            4 calls are unknown because 1 class is missing; add libraries with --classpath.
            Incomplete: 1 item was skipped, so findings may be missing.
            """);
  }

  @Test
  void textOfACleanRunIsOneLine() throws IOException {
    assertThat(textOf(new Result(List.of(), List.of(), new Sizes(1, 1, 0, 0))))
        .isEqualTo("No findings in 1 class, 1 method.\n");
  }

  @Test
  void textEscapesControlCharactersAndKeepsOtherLetters() throws IOException {
    Skipped oddlyNamed = new Gap("Größe\u001b[2J\n\u202e", "truncated");

    assertThat(textOf(new Result(List.of(), List.of(oddlyNamed), new Sizes(1, 1, 0, 0))))
        .startsWith("skipped Größe\\u001b[2J\\u000a\\u202e: truncated\n");
  }

  @Test
  void json() throws IOException {
    StringWriter out = new StringWriter();

    JsonReport.write(REPORT, out);

    assertThat(JsonParser.parseString(out.toString()))
        .isEqualTo(
            JsonParser.parseString(
                """
                {"schema": 1, "complete": false,
                 "findings": [{"rule": "null-dereference", "confidence": "high",
                   "class": "a.B$C", "method": "size", "file": "a/B.java", "line": 12,
                   "message": "s may be null", "fingerprint": "f00d", "score": 0.95, "reasons": [],
                   "trace": [
                     {"class": "a.A", "method": "main", "file": "a/A.java", "line": null,
                      "note": "null is passed"},
                     {"class": "a.B$C", "method": "size", "file": "a/B.java", "line": 12,
                      "note": "s is used"}]}],
                 "assumptions": [], "skipped": [{"where": "a.Broken", "reason": "truncated"}],
                 "stats": {"classes": 3, "methods": 9, "missingClasses": 1, "unresolvedCalls": 4}}
                """));
  }

  @Test
  void sarifDoublesBracesAndGivesGitHubItsOwnFingerprint() throws IOException {
    JsonObject result =
        sarifResults(List.of(finding("'{0}' is null", "f00d", 1, List.of())), new ArrayList<>())
            .get(0);
    assertThat(result.getAsJsonObject("message").get("text").getAsString())
        .isEqualTo("'{{0}}' is null");
    assertThat(
            result
                .getAsJsonObject("partialFingerprints")
                .get("primaryLocationLineHash")
                .getAsString())
        .isEqualTo("f00d:1");
  }

  @Test
  void sarifKeepsTheBestFindingsThatGitHubTakesAndSaysSo() throws IOException {
    List<Finding> findings =
        IntStream.rangeClosed(0, 5000)
            .mapToObj(i -> finding("m", "f" + i, i == 7 ? 0.1 : 0.5, List.of()))
            .toList();
    List<String> warnings = new ArrayList<>();
    assertThat(
            sarifResults(findings, warnings).stream().map(result -> result.get("rank").getAsInt()))
        .hasSize(5000)
        .containsOnly(50);
    assertThat(warnings).singleElement().asString().contains("best 5000 of 5001");
  }

  @Test
  void sarifKeepsBothEndsOfALongTrace() throws IOException {
    List<TraceStep> trace =
        IntStream.range(0, 1500)
            .<TraceStep>mapToObj(i -> new Step(USE, "step " + i + "."))
            .toList();
    String result =
        sarifResults(List.of(finding("m", "f", 1, trace)), new ArrayList<>()).get(0).toString();
    assertThat(result)
        .contains("step 0.", "step 499.", "step 1000.", "step 1499.")
        .doesNotContain("step 500.");
  }

  private static List<JsonObject> sarifResults(List<Finding> findings, List<String> warnings)
      throws IOException {
    StringWriter out = new StringWriter();
    new SarifReport(
            "",
            List.of(
                new ModuleReport(
                    "", new Result(findings, List.of(), REPORT.statistics()), Sources.NONE)),
            "1")
        .write(out, warnings::add);
    return JsonParser.parseString(out.toString())
        .getAsJsonObject()
        .getAsJsonArray("runs")
        .get(0)
        .getAsJsonObject()
        .getAsJsonArray("results")
        .asList()
        .stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  private static Finding finding(
      String message, String fingerprint, double score, List<TraceStep> trace) {
    return new ReportedFinding(
        "null-dereference",
        Confidence.HIGH,
        USE,
        message,
        fingerprint,
        trace,
        score,
        List.of(),
        Optional.empty(),
        new Fingerprints("s"),
        0,
        0,
        null,
        false,
        null);
  }

  private static String textOf(Report report) throws IOException {
    StringWriter out = new StringWriter();
    TextReport.write(report, FindingLines.PLAIN, out);
    return out.toString();
  }
}
