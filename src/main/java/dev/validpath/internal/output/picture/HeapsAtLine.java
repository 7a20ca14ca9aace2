package dev.validpath.internal.output.picture;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Lists;
import com.google.gson.stream.JsonWriter;
import dev.validpath.check.InputException;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.location.SourceLocation;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.shape.HeapView;
import dev.validpath.internal.shape.Shapes;
import dev.validpath.internal.shape.StatementStages;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The heaps that a user has asked to see, at one line. */
public record HeapsAtLine(List<HeapPicture.Captioned> heaps, List<String> notes) {
  private static final int MAX_HEAPS = 24;
  private static final Pattern LINE = Pattern.compile("(.+):(\\d{1,9})");

  /**
   * The statements of {@code Class:LINE} or {@code File.java:LINE}; throws an {@link
   * InputException} if there are none.
   */
  public static List<Node> statements(Program program, String where) {
    Matcher parts = LINE.matcher(where);
    if (!parts.matches()) {
      throw new InputException("--at takes Class:LINE, not " + where);
    }
    Pattern name = Pattern.compile("(.*[./$])?" + Pattern.quote(parts.group(1)) + "(\\$.*)?");
    int line = Integer.parseInt(parts.group(2));
    List<Node> nodes =
        program.applicationProcedures().stream()
            .flatMap(method -> method.code().nodes().stream())
            .filter(
                node ->
                    node.line() == line
                        && node.index() > 0
                        && Stream.of(
                                SourceLocation.of(node).className(), SourceLocation.of(node).file())
                            .anyMatch(name.asMatchPredicate()))
            .toList();
    if (nodes.isEmpty()) {
      throw new InputException("--at: no entry reaches a statement at " + where);
    }
    return nodes;
  }

  /** The heaps just before the line. */
  public static HeapsAtLine before(List<Node> statements, Shapes shapes) {
    Node node = statements.get(0);
    List<HeapView> heaps = shapes.heapsAt(node);
    List<String> notes =
        new ArrayList<>(
            List.of(
                "Heaps before "
                    + SourceLocation.of(node)
                    + ": "
                    + heaps.size()
                    + (heaps.size() > MAX_HEAPS
                        ? ", of which the " + MAX_HEAPS + " smallest are shown"
                        : "")));
    if (shapes.isLostAt(node)) {
      notes.add("An earlier statement could not be followed, so any other heap may be there too");
    }
    return new HeapsAtLine(
        IntStream.range(0, Math.min(heaps.size(), MAX_HEAPS))
            .mapToObj(i -> new HeapPicture.Captioned("heap " + (i + 1), heaps.get(i)))
            .toList(),
        notes);
  }

  /** Focus, update and coerce, for the line's last statement that reads or writes a link. */
  public static HeapsAtLine inStages(List<Node> statements, Shapes shapes) {
    for (Node node : Lists.reverse(statements)) {
      List<StatementStages.Stage> stages = shapes.stagesAt(node);
      if (!stages.isEmpty()) {
        return new HeapsAtLine(
            stages.stream()
                .map(stage -> new HeapPicture.Captioned(stage.caption(), stage.heap()))
                .toList(),
            List.of(
                "Stages of "
                    + IrPrinter.statement(node)
                    + " at "
                    + SourceLocation.of(node)
                    + ", on one heap"));
      }
    }
    throw new InputException(
        "--steps: no link is read or written at "
            + SourceLocation.of(statements.get(0))
            + " on a heap that is known");
  }

  void writeJson(JsonWriter json) throws IOException {
    writeTexts(notes, json.beginObject().name("notes"));
    json.name("heaps").beginArray();
    for (HeapPicture.Captioned each : heaps) {
      HeapView heap =
          requireNonNullElse(each.heap(), new HeapView(List.of(), List.of(), List.of()));
      json.beginObject()
          .name("caption")
          .value(each.caption())
          .name("possible")
          .value(each.heap() != null);
      writeTexts(heap.nulls(), json.name("nulls"));
      json.name("nodes").beginArray();
      for (HeapView.Cell cell : heap.cells()) {
        json.beginObject()
            .name("summary")
            .value(cell.isSummary())
            .name("cutpoint")
            .value(cell.isCutpoint());
        writeTexts(cell.pointers(), json.name("pointers"));
        writeTexts(cell.remarks(), json.name("remarks"));
        json.endObject();
      }
      json.endArray().name("links").beginArray();
      for (HeapView.Link link : heap.links()) {
        json.beginObject()
            .name("from")
            .value(link.from())
            .name("to")
            .value(link.to())
            .name("field")
            .value(link.field())
            .name("certain")
            .value(link.isCertain())
            .endObject();
      }
      json.endArray().endObject();
    }
    json.endArray().endObject();
  }

  private static void writeTexts(List<String> texts, JsonWriter json) throws IOException {
    json.beginArray();
    for (String text : texts) {
      json.value(text);
    }
    json.endArray();
  }
}
