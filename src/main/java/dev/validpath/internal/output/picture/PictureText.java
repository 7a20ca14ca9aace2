package dev.validpath.internal.output.picture;

import com.google.gson.stream.JsonWriter;
import dev.validpath.check.Skipped;
import dev.validpath.internal.output.report.JsonReport;
import dev.validpath.internal.output.report.Printable;
import dev.validpath.internal.output.report.TextReport;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** A picture as DOT, as JSON and as a list of its arrows. */
public record PictureText(Picture picture) {
  private static String quoted(String text) {
    return '"'
        + Printable.escape(text).replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;")
        + '"';
  }

  public void writeDot(Writer out) throws IOException {
    // A grid of facts means something by its columns, so Graphviz must keep our places.
    boolean pinned =
        picture.shapes.stream()
            .anyMatch(
                shape ->
                    shape.form() == Picture.Form.FILLED_DOT
                        || shape.form() == Picture.Form.EMPTY_DOT);
    out.write(
        "digraph validpath {\n  labelloc=t; label="
            + quoted(
                String.join(
                    ". ", Stream.concat(Stream.of(picture.title), picture.notes.stream()).toList()))
            + ";\n");
    out.write(
        (pinned ? "  layout=neato; splines=line;\n" : "")
            + "  node [fontname=monospace, fontsize=10];\n  edge [fontsize=9, arrowsize=0.6];\n");
    for (Map.Entry<String, List<Picture.Shape>> group : picture.groups().entrySet()) {
      out.write(
          "  subgraph "
              + (group.getKey().isEmpty() ? "" : "cluster_" + group.getValue().get(0).id())
              + " {\n    label="
              + quoted(group.getKey())
              + ";\n");
      for (Picture.Shape shape : group.getValue()) {
        String look =
            switch (shape.form()) {
              case BOX -> "shape=box, label=";
              case CAPTION -> "shape=plaintext, label=";
              case OBJECT -> "shape=circle, label=";
              case SUMMARY_OBJECT -> "shape=doublecircle, label=";
              case FILLED_DOT -> "shape=point, width=0.12, tooltip=";
              case EMPTY_DOT -> "shape=point, width=0.12, fillcolor=white, tooltip=";
            };
        out.write(
            "    n"
                + shape.id()
                + " ["
                + look
                + quoted(shape.label())
                + (pinned
                    ? String.format(
                        Locale.ROOT, ", pos=\"%.2f,%.2f!\"", shape.x() / 72.0, -shape.y() / 72.0)
                    : "")
                + "];\n");
      }
      out.write("  }\n");
    }
    for (Picture.Arrow arrow : picture.arrows) {
      out.write(
          "  n"
              + arrow.from().id()
              + " -> n"
              + arrow.to().id()
              + " [class=\""
              + arrow.kind().label()
              + "\", color=\""
              + arrow.kind().colour
              + (arrow.faint() ? "40" : "")
              + "\", style="
              + (arrow.kind().dashes.isEmpty() ? "solid" : "dashed")
              + ", label="
              + quoted(arrow.label())
              + "];\n");
    }
    out.write("}\n");
  }

  public void writeText(Writer out) throws IOException {
    List<String> lines = new ArrayList<>(List.of(picture.title));
    String group = "";
    for (Picture.Arrow arrow : picture.arrows) {
      if (!group.equals(arrow.from().group())) {
        group = arrow.from().group();
        lines.addAll(List.of("", group));
      }
      lines.add(
          "  "
              + arrow.from().label()
              + "  --"
              + arrow.kind().label()
              + (arrow.label().isEmpty() ? "" : " " + arrow.label())
              + "-->  "
              + (arrow.to().group().equals(group) ? "" : arrow.to().group() + " ")
              + arrow.to().label()
              + (arrow.faint() ? "  (not reached)" : ""));
    }
    lines.addAll(picture.notes);
    TextReport.writeLines(lines, out);
  }

  public void writeJson(List<Skipped> skipped, Writer out) throws IOException {
    JsonWriter json = JsonReport.begin(out, skipped);
    json.name("nodes").beginArray();
    for (Picture.Shape shape : picture.shapes) {
      if (shape.form() != Picture.Form.CAPTION) {
        json.beginObject()
            .name("id")
            .value(shape.id())
            .name("method")
            .value(shape.group())
            .name("label")
            .value(shape.label());
        if (shape.form() != Picture.Form.BOX) {
          json.name("reached").value(shape.form() == Picture.Form.FILLED_DOT);
        }
        json.endObject();
      }
    }
    json.endArray().name("edges").beginArray();
    for (Picture.Arrow arrow : picture.arrows) {
      json.beginObject()
          .name("from")
          .value(arrow.from().id())
          .name("to")
          .value(arrow.to().id())
          .name("kind")
          .value(arrow.kind().label())
          .name("label")
          .value(arrow.label())
          .endObject();
    }
    json.endArray().name("notes").beginArray();
    for (String note : picture.notes) {
      json.value(note);
    }
    JsonReport.end(json.endArray(), out, skipped);
  }
}
