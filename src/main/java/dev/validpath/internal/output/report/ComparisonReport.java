package dev.validpath.internal.output.report;

import com.google.gson.stream.JsonWriter;
import dev.validpath.check.Assumption;
import dev.validpath.check.Location;
import dev.validpath.check.Skipped;
import dev.validpath.internal.core.dataflow.Effort;
import dev.validpath.internal.core.location.SourceLocation;
import dev.validpath.internal.query.Imprecision;
import dev.validpath.internal.query.SolverComparison;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What {@code compare} prints. */
public record ComparisonReport(
    String analysis,
    SolverComparison comparison,
    List<Assumption> assumptions,
    List<Skipped> skipped) {
  private static final int MAX_DIFFERENCES_IN_TEXT = 40;
  private static final String ROW = "%-19s %7s %13s %9s %15s %9s %9s";

  public void writeText(Writer out) throws IOException {
    List<String> lines = new ArrayList<>();
    lines.add(analysis + ", at " + Plurals.count(comparison.points().size(), "point", "points"));
    lines.add("");
    lines.add(
        String.format(
            Locale.ROOT,
            ROW,
            "solver",
            "found",
            "less precise",
            "contexts",
            "longest string",
            "time",
            "memory"));
    comparison.rows().forEach(row -> lines.add(describe(row)));
    List<SolverComparison.Point> differences = differences();
    lines.add("");
    lines.add(
        differences.isEmpty()
            ? "The solvers that answered agree everywhere."
            : "They differ at " + Plurals.count(differences.size(), "point", "points") + ":");
    differences.stream()
        .limit(MAX_DIFFERENCES_IN_TEXT)
        .forEach(point -> lines.addAll(describe(point)));
    if (differences.size() > MAX_DIFFERENCES_IN_TEXT) {
      lines.add(
          "... and "
              + (differences.size() - MAX_DIFFERENCES_IN_TEXT)
              + " more; --format json lists all, and --method chooses.");
    }
    if (differences.stream()
        .anyMatch(
            point ->
                point.best().stream().filter(best -> !best).count() > point.reasons().size())) {
      lines.add(
          "Where no reason is given, the search came to no merge of contexts, or ran out of time. Widening can cost an answer too.");
    }
    lines.addAll(TextReport.describeAssumptions(assumptions));
    lines.addAll(TextReport.describeSkipped(skipped));
    TextReport.writeLines(lines, out);
  }

  private List<SolverComparison.Point> differences() {
    return comparison.points().stream().filter(SolverComparison.Point::differs).toList();
  }

  private static String describe(SolverComparison.Row row) {
    if (row.refusal() != null) {
      return String.format(Locale.ROOT, "%-19s no answer: %s", row.solver(), row.refusal());
    }
    Effort effort = row.effort();
    String merged =
        effort.mergedProcedures() == 0
            ? ""
            : "  (merged contexts in "
                + Plurals.count(effort.mergedProcedures(), "method", "methods")
                + ")";
    return String.format(
            Locale.ROOT,
            ROW,
            row.solver(),
            row.found(),
            row.lessPrecise(),
            orDash(effort.contexts()),
            orDash(effort.longestCallString()),
            row.time().toMillis() + " ms",
            String.format(Locale.ROOT, "%.1f MB", row.bytes() / 1e6))
        + merged;
  }

  private static String orDash(int count) {
    return count < 0 ? "-" : Integer.toString(count);
  }

  private List<String> describe(SolverComparison.Point point) {
    Location location = SourceLocation.of(point.node());
    List<String> lines =
        new ArrayList<>(
            List.of(
                TextReport.position(location)
                    + ": in "
                    + TextReport.method(location)
                    + ": "
                    + point.subject()));
    Map<String, List<String>> solversByValue = new LinkedHashMap<>();
    for (int i = 0; i < point.values().size(); i++) {
      solversByValue
          .computeIfAbsent(point.values().get(i), unused -> new ArrayList<>())
          .add(comparison.answering().get(i));
    }
    solversByValue.forEach(
        (value, solvers) ->
            lines.add(
                String.format(Locale.ROOT, "    %-12s %s", value, String.join(", ", solvers))));
    point
        .reasons()
        .forEach((solver, reason) -> lines.add("      " + solver + " " + reason.sentence()));
    return lines;
  }

  public void writeJson(Writer out) throws IOException {
    JsonWriter json = JsonReport.begin(out, skipped);
    json.name("analysis").value(analysis);
    json.name("points").value(comparison.points().size());
    json.name("solvers").beginArray();
    for (SolverComparison.Row row : comparison.rows()) {
      writeRow(row, json);
    }
    json.endArray();
    json.name("differences").beginArray();
    List<String> solvers = comparison.answering();
    for (SolverComparison.Point point : differences()) {
      json.beginObject();
      JsonReport.writeLocationKeys(SourceLocation.of(point.node()), json);
      json.name("subject").value(point.subject());
      json.name("values").beginObject();
      for (int i = 0; i < solvers.size(); i++) {
        json.name(solvers.get(i)).value(point.values().get(i));
      }
      json.endObject().name("reasons").beginObject();
      for (Map.Entry<String, Imprecision> reason : point.reasons().entrySet()) {
        ContextWords.write(reason.getValue(), json.name(reason.getKey()));
      }
      json.endObject().endObject();
    }
    json.endArray();
    JsonReport.writeAssumptions(assumptions, json);
    JsonReport.end(json, out, skipped);
  }

  private static void writeRow(SolverComparison.Row row, JsonWriter json) throws IOException {
    json.beginObject();
    json.name("solver").value(row.solver());
    json.name("answered").value(row.refusal() == null);
    if (row.refusal() != null) {
      json.name("reason").value(row.refusal());
    } else {
      json.name("found").value(row.found());
      json.name("lessPrecise").value(row.lessPrecise());
      json.name("contexts")
          .value(row.effort().contexts() < 0 ? null : Integer.valueOf(row.effort().contexts()));
      json.name("longestCallString")
          .value(
              row.effort().longestCallString() < 0
                  ? null
                  : Integer.valueOf(row.effort().longestCallString()));
      json.name("methodsWithMergedContexts").value(row.effort().mergedProcedures());
      json.name("bytes").value(row.bytes());
    }
    json.name("milliseconds").value(row.time().toMillis());
    json.endObject();
  }
}
