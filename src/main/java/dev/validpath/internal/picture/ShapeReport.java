package dev.validpath.internal.picture;

import static java.util.Objects.requireNonNull;

import com.google.gson.stream.JsonWriter;
import dev.validpath.check.Assumption;
import dev.validpath.check.Skipped;
import dev.validpath.internal.analysis.shape.HeapProperty;
import dev.validpath.internal.analysis.shape.HeapView;
import dev.validpath.internal.analysis.shape.Shapes;
import dev.validpath.internal.analysis.shape.Shapes.Verdict;
import dev.validpath.internal.ir.IrPrinter;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.location.SourceLocation;
import dev.validpath.internal.program.Program;
import dev.validpath.internal.report.JsonReport;
import dev.validpath.internal.report.Markup;
import dev.validpath.internal.report.TextReport;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the shape analysis proved, and a heap for each thing that it did not. */
public final class ShapeReport {
  private static final String LEGEND =
      "A doubled node stands for one or more objects; a dashed link may be absent";

  private record Failure(String caption, HeapView heap) {}

  private final Shapes shapes;
  private final List<Skipped> skipped;
  private final List<Assumption> assumptions;
  private final Map<Node, Verdict> dereferences = new LinkedHashMap<>();
  private final Map<Procedure, Map<String, Verdict>> procedures = new LinkedHashMap<>();

  public ShapeReport(Program program, Shapes shapes) {
    this.shapes = shapes;
    skipped = program.skipped();
    assumptions = program.assumptions();
    for (Procedure method :
        program.applicationProcedures().stream()
            .sorted(
                Comparator.comparing((Procedure each) -> each.owner().name())
                    .thenComparingInt(each -> each.code().start().line()))
            .toList()) {
      method.code().nodes().stream()
          .filter(node -> shapes.dereferences(node) && shapes.reaches(node))
          .forEach(node -> dereferences.put(node, shapes.isSafe(node)));
      boolean usesObjects =
          method.code().nodes().stream()
              .anyMatch(
                  node ->
                      node.statement().dereferenced() != null
                          && (shapes.dereferences(node)
                              || (node.statement() instanceof Statement.FieldWrite
                                  && !method.isConstructor())));
      if (shapes.reaches(method.code().exit()) && (usesObjects || shapes.returnsObjects(method))) {
        Map<String, Verdict> verdicts = new LinkedHashMap<>();
        Arrays.stream(HeapProperty.values())
            .filter(property -> shapes.returnsObjects(method))
            .filter(property -> property != HeapProperty.ASCENDING || !shapes.keys().isEmpty())
            .forEach(
                property -> verdicts.put(property.label(), shapes.resultHas(method, property)));
        verdicts.put("lossless", shapes.losesNothing(method));
        procedures.put(method, verdicts);
      }
    }
  }

  public boolean isAllSafe() {
    return shapes.unmodelled().isEmpty()
        && dereferences.values().stream().allMatch(Verdict::proved);
  }

  private static String unsafe(Node node) {
    return SourceLocation.of(node)
        + ": not proved: "
        + IrPrinter.value(node, requireNonNull(node.statement().dereferenced()))
        + " is not null";
  }

  private static List<String> named(Map<String, Verdict> verdicts, boolean proved) {
    return verdicts.entrySet().stream()
        .filter(each -> each.getValue().proved() == proved)
        .map(Map.Entry::getKey)
        .toList();
  }

  private List<String> lines() {
    List<String> lines = new ArrayList<>();
    shapes
        .unmodelled()
        .forEach(
            (node, reason) ->
                lines.add(
                    SourceLocation.of(node)
                        + ": not proved past "
                        + IrPrinter.statement(node)
                        + ": "
                        + reason));
    procedures.forEach(
        (method, verdicts) ->
            lines.add(
                IrPrinter.heading(method)
                    + ": "
                    + Stream.of(true, false)
                        .filter(proved -> !named(verdicts, proved).isEmpty())
                        .map(
                            proved ->
                                (proved ? "" : "not proved: ")
                                    + String.join(", ", named(verdicts, proved)))
                        .collect(Collectors.joining("; "))));
    dereferences.entrySet().stream()
        .filter(each -> !each.getValue().proved())
        .map(each -> unsafe(each.getKey()))
        .distinct()
        .forEach(lines::add);
    lines.addAll(TextReport.describeAssumptions(assumptions));
    lines.addAll(TextReport.describeSkipped(skipped));
    lines.add(
        dereferences.values().stream().filter(Verdict::proved).count()
            + " of "
            + dereferences.size()
            + " dereferences are proved safe, with "
            + shapes.structures()
            + " structures."
            + (shapes.keys().isEmpty()
                ? ""
                : " Order is by " + String.join(", ", shapes.keys()) + "."));
    return lines;
  }

  private List<Failure> failures() {
    List<Failure> failures = new ArrayList<>();
    BiConsumer<String, Verdict> add =
        (caption, verdict) -> {
          if (verdict.witness() != null) {
            failures.add(new Failure(caption, verdict.witness()));
          }
        };
    dereferences.forEach((node, verdict) -> add.accept(unsafe(node), verdict));
    procedures.forEach(
        (method, verdicts) ->
            verdicts.forEach(
                (name, verdict) ->
                    add.accept(IrPrinter.heading(method) + ": not proved: " + name, verdict)));
    return failures;
  }

  public void writeText(Writer out) throws IOException {
    TextReport.writeLines(lines(), out);
  }

  public Picture picture() {
    return picture(failures());
  }

  private static Picture picture(List<Failure> failures) {
    Picture picture = new Picture(failures.isEmpty() ? "There is no failure to draw" : LEGEND);
    for (int i = 0; i < failures.size(); i++) {
      HeapPicture.draw(
          failures.get(i).heap(), failures.get(i).caption(), i * HeapPicture.HEIGHT, picture);
    }
    return picture;
  }

  public void writeHtml(Writer out) throws IOException {
    Markup.writePage(
        "ValidPath shapes",
        "<header><h1>ValidPath</h1><span>shapes</span></header>\n<article><ul>"
            + lines().stream()
                .map(line -> "<li>" + Markup.escape(line))
                .collect(Collectors.joining("\n"))
            + "</ul>\n"
            + Svg.of(picture())
            + "</article>\n",
        out);
  }

  public void writeJson(Writer out) throws IOException {
    JsonWriter json = JsonReport.begin(out, skipped);
    json.name("structures").value(shapes.structures()).name("dereferences").beginArray();
    for (Map.Entry<Node, Verdict> each : dereferences.entrySet()) {
      JsonReport.writeLocationKeys(SourceLocation.of(each.getKey()), json.beginObject());
      json.name("proved").value(each.getValue().proved()).endObject();
    }
    json.endArray().name("procedures").beginArray();
    for (Map.Entry<Procedure, Map<String, Verdict>> each : procedures.entrySet()) {
      JsonReport.writeLocationKeys(
          SourceLocation.of(each.getKey().code().start()), json.beginObject());
      json.name("summaries").value(shapes.summaries(each.getKey())).name("proved").beginObject();
      for (Map.Entry<String, Verdict> property : each.getValue().entrySet()) {
        json.name(property.getKey()).value(property.getValue().proved());
      }
      json.endObject().endObject();
    }
    json.endArray().name("unmodelled").beginArray();
    for (Map.Entry<Node, String> each : shapes.unmodelled().entrySet()) {
      JsonReport.writeLocationKeys(SourceLocation.of(each.getKey()), json.beginObject());
      json.name("reason").value(each.getValue()).endObject();
    }
    JsonReport.writeAssumptions(assumptions, json.endArray());
    JsonReport.end(json, out, skipped);
  }

  /** The JSON for a run that hit a limit, and so proved nothing. */
  public static void writeUnfinished(List<Skipped> skipped, Writer out) throws IOException {
    JsonWriter json = JsonReport.begin(out, skipped);
    for (String key : List.of("dereferences", "procedures", "unmodelled")) {
      json.name(key).beginArray().endArray();
    }
    JsonReport.end(json, out, skipped);
  }
}
