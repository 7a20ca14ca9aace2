package dev.validpath.internal.output.picture;

import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import com.google.gson.stream.JsonWriter;
import dev.validpath.check.Assumption;
import dev.validpath.check.Skipped;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.location.SourceLocation;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.output.report.JsonReport;
import dev.validpath.internal.output.report.Markup;
import dev.validpath.internal.output.report.TextReport;
import dev.validpath.internal.shape.AssumedHeaps;
import dev.validpath.internal.shape.HeapFields;
import dev.validpath.internal.shape.HeapProperty;
import dev.validpath.internal.shape.Shapes;
import dev.validpath.internal.shape.Shapes.Verdict;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the shape analysis proved, with the heaps that were asked for or else one for each failure.
 */
public final class ShapeReport {
  private static final String LEGEND =
      "A doubled node stands for one or more objects; a dashed link may be absent";

  private final Shapes shapes;
  private final Proofs proofs;
  private final List<Skipped> skipped;
  private final List<Assumption> assumptions;
  private final AssumedHeaps.@Nullable Kind assumed;
  private final @Nullable HeapsAtLine asked;
  private final List<String> unmet;

  /** Takes the properties that must be proved wherever they are reported. */
  public ShapeReport(
      Program program,
      Shapes shapes,
      AssumedHeaps.@Nullable Kind assumed,
      @Nullable HeapsAtLine asked,
      List<String> required) {
    this.shapes = shapes;
    this.assumed = assumed;
    this.asked = asked;
    skipped = program.skipped();
    assumptions = program.assumptions();
    proofs = new Proofs(program, shapes);
    unmet = required.stream().filter(property -> !proofs.holdsThroughout(property)).toList();
  }

  /** The names of all that can be proved of a method. */
  public static List<String> propertyNames() {
    return Stream.concat(
            Arrays.stream(HeapProperty.values()).map(HeapProperty::label),
            Stream.of(Proofs.LOSSLESS))
        .toList();
  }

  public boolean passes() {
    return unmet.isEmpty()
        && shapes.unmodelled().isEmpty()
        && proofs.dereferences.values().stream().allMatch(Verdict::proved);
  }

  private static String unsafe(Node node) {
    return SourceLocation.of(node)
        + ": not proved: "
        + node.neededOperands()
            .map(operand -> IrPrinter.value(node, operand))
            .collect(Collectors.joining(" or "))
        + " is not null";
  }

  private static String describe(Map<String, Verdict> verdicts) {
    return Stream.of(true, false)
        .flatMap(
            proved -> {
              Set<String> names =
                  Maps.filterValues(verdicts, verdict -> verdict.proved() == proved).keySet();
              return names.isEmpty()
                  ? Stream.empty()
                  : Stream.of((proved ? "" : "not proved: ") + String.join(", ", names));
            })
        .collect(Collectors.joining("; "));
  }

  private String assumption() {
    HeapFields fields = shapes.fields();
    return "Assumed: the receiver, each argument and each static field that is not final is or holds any "
        + String.valueOf(assumed).replace('-', ' ')
        + ", with no node in common"
        + (fields.backLinks.isEmpty() ? "" : "; back links mirror the others")
        + (fields.classes.tracked().stream().anyMatch(type -> !fields.isRecursive(type))
            ? "; a header is not null, its tail is its last node, and its size their number"
            : "")
        + ".";
  }

  private static String naming(String words, Collection<Field> fields) {
    return fields.isEmpty()
        ? ""
        : " "
            + words
            + " "
            + fields.stream().map(Field::toString).collect(Collectors.joining(", "))
            + ".";
  }

  private List<String> lines() {
    List<String> lines = new ArrayList<>(assumed == null ? List.of() : List.of(assumption()));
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
    proofs.methods.forEach(
        (method, verdicts) -> {
          lines.add(IrPrinter.heading(method) + ": " + describe(verdicts.own()));
          verdicts
              .atEnd()
              .forEach(
                  (subject, each) -> lines.add("  " + subject + " at its end: " + describe(each)));
        });
    proofs
        .dereferences
        .entrySet()
        .stream() // Past a statement that is not followed, nothing is proved, and listing it all
        // would hide the cause.
        .filter(
            each ->
                !each.getValue().proved()
                    && (each.getValue().witness() != null || shapes.unmodelled().isEmpty()))
        .map(each -> unsafe(each.getKey()))
        .distinct()
        .forEach(lines::add);
    unmet.forEach(
        property ->
            lines.add(
                "Required, and "
                    + (proofs.verdictsOn(property).isEmpty()
                        ? "reported for no method: "
                        : "not proved throughout: ")
                    + property
                    + "."));
    lines.addAll(TextReport.describeAssumptions(assumptions));
    lines.addAll(TextReport.describeSkipped(skipped));
    HeapFields fields = shapes.fields();
    boolean gaveUp =
        !fields.treeLinks().isEmpty() && !shapes.properties().contains(HeapProperty.SEARCH_TREE);
    lines.add(
        proofs.dereferences.values().stream().filter(Verdict::proved).count()
            + " of "
            + proofs.dereferences.size()
            + " dereferences of the program's own objects are proved safe, with "
            + shapes.structures()
            + " structures."
            + naming("Order is by", fields.keys)
            + naming("Back links are", fields.backLinks)
            + (gaveUp ? " Search-tree order took too many, and was left out." : ""));
    return lines;
  }

  private List<HeapPicture.Captioned> failures() {
    List<HeapPicture.Captioned> failures = new ArrayList<>();
    BiConsumer<String, Verdict> add =
        (caption, verdict) -> {
          if (verdict.witness() != null) {
            failures.add(new HeapPicture.Captioned(caption, verdict.witness()));
          }
        };
    proofs.dereferences.forEach((node, verdict) -> add.accept(unsafe(node), verdict));
    proofs.methods.forEach(
        (method, verdicts) -> {
          verdicts
              .own()
              .forEach(
                  (name, verdict) ->
                      add.accept(IrPrinter.heading(method) + ": not proved: " + name, verdict));
          verdicts
              .atEnd()
              .forEach(
                  (subject, each) ->
                      each.forEach(
                          (name, verdict) ->
                              add.accept(
                                  IrPrinter.heading(method)
                                      + ": not proved of "
                                      + subject
                                      + ": "
                                      + name,
                                  verdict)));
        });
    return failures;
  }

  public void writeText(Writer out) throws IOException {
    TextReport.writeLines(lines(), out);
    if (asked != null) {
      TextReport.writeLines(
          Streams.concat(
                  Stream.of(""),
                  asked.notes().stream(),
                  asked.heaps().stream().flatMap(heap -> HeapPicture.asText(heap).stream()))
              .toList(),
          out);
    }
  }

  public Picture picture() {
    List<HeapPicture.Captioned> heaps = asked != null ? asked.heaps() : failures();
    Picture picture =
        new Picture(
            heaps.isEmpty() && asked == null
                ? "There is no failure to draw; --at draws the heaps at a line"
                : LEGEND);
    if (asked != null) {
      asked.notes().forEach(picture::note);
    }
    HeapPicture.draw(heaps, picture);
    return picture;
  }

  public void writeHtml(Writer out) throws IOException {
    Markup.writePage(
        "ValidPath shapes",
        "<header><h1>ValidPath</h1><span>shapes</span></header>\n<article><ul>"
            + lines().stream()
                .map(
                    line ->
                        (line.startsWith(" ") ? "<li class=\"detail\">" : "<li>")
                            + Markup.escape(line))
                .collect(Collectors.joining("\n"))
            + "</ul>\n"
            + Svg.of(picture())
            + "</article>\n",
        out);
  }

  public void writeJson(Writer out) throws IOException {
    JsonWriter json = JsonReport.begin(out, skipped);
    json.name("structures").value(shapes.structures()).name("dereferences").beginArray();
    for (Map.Entry<Node, Verdict> each : proofs.dereferences.entrySet()) {
      JsonReport.writeLocationKeys(SourceLocation.of(each.getKey()), json.beginObject());
      json.name("proved").value(each.getValue().proved()).endObject();
    }
    json.endArray().name("procedures").beginArray();
    for (Map.Entry<Procedure, Proofs.OfMethod> each : proofs.methods.entrySet()) {
      JsonReport.writeLocationKeys(
          SourceLocation.of(each.getKey().code().start()), json.beginObject());
      writeVerdicts(
          each.getValue().own(),
          json.name("summaries").value(shapes.summaries(each.getKey())).name("proved"));
      json.name("atEnd").beginObject();
      for (Map.Entry<String, Map<String, Verdict>> subject : each.getValue().atEnd().entrySet()) {
        writeVerdicts(subject.getValue(), json.name(subject.getKey()));
      }
      json.endObject().endObject();
    }
    json.endArray().name("unmodelled").beginArray();
    for (Map.Entry<Node, String> each : shapes.unmodelled().entrySet()) {
      JsonReport.writeLocationKeys(SourceLocation.of(each.getKey()), json.beginObject());
      json.name("reason").value(each.getValue()).endObject();
    }
    json.endArray();
    if (assumed != null) {
      json.name("assumed").value(assumption());
    }
    if (asked != null) {
      asked.writeJson(json.name("at"));
    }
    JsonReport.writeAssumptions(assumptions, json);
    JsonReport.end(json, out, skipped);
  }

  private static void writeVerdicts(Map<String, Verdict> verdicts, JsonWriter json)
      throws IOException {
    json.beginObject();
    for (Map.Entry<String, Verdict> property : verdicts.entrySet()) {
      json.name(property.getKey()).value(property.getValue().proved());
    }
    json.endObject();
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
