package dev.validpath.internal.output.report;

import com.google.gson.stream.JsonWriter;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.location.SourceLocation;
import dev.validpath.internal.query.CallPath;
import dev.validpath.internal.query.CallingContext;
import dev.validpath.internal.query.Facts;
import dev.validpath.internal.query.Imprecision;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Contexts, and what merging them costs, in words and as JSON. */
final class ContextWords {
  private ContextWords() {}

  static String entry(CallingContext context) {
    return context.entry().isEmpty() ? "-" : Facts.spell(context.entry());
  }

  static String exit(CallingContext context) {
    Map<String, String> exit = context.exit();
    return exit == null ? "does not return" : exit.isEmpty() ? "-" : Facts.spell(exit);
  }

  /** What a row of a method's table needs besides its values; empty if nothing. */
  static String remark(CallingContext context) {
    List<String> parts = new ArrayList<>();
    if (context.overflow()) {
      parts.add("merges the calls past --context-limit");
    }
    if (context.string() == null && !context.callers().isEmpty()) {
      parts.add(
          "called at "
              + context.callers().stream().map(CallPath::site).collect(Collectors.joining(", ")));
    }
    if (!context.represented().isEmpty()) {
      parts.add(
          "represents "
              + context.represented().stream()
                  .map(CallPath::toString)
                  .collect(Collectors.joining(", "))
              + ", regenerated at the exit");
    }
    return String.join("; ", parts);
  }

  static void write(Imprecision reason, JsonWriter json) throws IOException {
    Procedure callee = reason.callee();
    json.beginObject()
        .name("kind")
        .value(reason.kind().label())
        .name("text")
        .value(reason.sentence());
    json.name("callee").value(callee == null ? null : IrPrinter.heading(callee));
    json.name("ways").beginArray();
    for (Imprecision.Way way : reason.ways()) {
      writeCalls(way.calls().calls(), json.beginObject().name("calls"));
      writeValues(way.values(), json.name("values"));
      json.endObject();
    }
    json.endArray().endObject();
  }

  static void writeCalls(List<Node> calls, JsonWriter json) throws IOException {
    json.beginArray();
    for (Node call : calls) {
      JsonReport.writeLocationKeys(SourceLocation.of(call), json.beginObject());
      json.endObject();
    }
    json.endArray();
  }

  static void writeValues(@Nullable Map<String, String> values, JsonWriter json)
      throws IOException {
    if (values == null) {
      json.nullValue();
      return;
    }
    json.beginObject();
    for (Map.Entry<String, String> each : values.entrySet()) {
      json.name(each.getKey()).value(each.getValue());
    }
    json.endObject();
  }
}
