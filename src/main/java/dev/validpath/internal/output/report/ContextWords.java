package dev.validpath.internal.output.report;

import static java.util.Objects.requireNonNull;

import com.google.gson.stream.JsonWriter;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.location.SourceLocation;
import dev.validpath.internal.query.CallPath;
import dev.validpath.internal.query.CallingContext;
import dev.validpath.internal.query.Imprecision;
import dev.validpath.internal.query.TabulatedContexts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Contexts, and what merging them costs, in words and as JSON. */
final class ContextWords {
  private ContextWords() {}

  /** As in {@code n=3 x=unknown}. A fact that merely holds is its name. */
  static String values(Map<String, String> values) {
    return values.entrySet().stream()
        .map(each -> value(each.getKey(), each.getValue()))
        .collect(Collectors.joining("  "));
  }

  static String value(String subject, String value) {
    return value.equals(TabulatedContexts.HOLDS) ? subject : subject + "=" + value;
  }

  static String entry(CallingContext context) {
    return context.entry().isEmpty() ? "-" : values(context.entry());
  }

  static String exit(CallingContext context) {
    Map<String, String> exit = context.exit();
    return exit == null ? "does not return" : exit.isEmpty() ? "-" : values(exit);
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

  /** What a solver does, as the predicate of a sentence. */
  static String sentence(Imprecision reason) {
    if (reason.kind() == Imprecision.Kind.NO_CALLS) {
      return "analyses each method alone, so arguments and results are unknown";
    }
    String callee = requireNonNull(reason.callee()).displayName();
    if (reason.kind() == Imprecision.Kind.CONTEXT_LIMIT) {
      return "merges the contexts of " + callee + " past --context-limit";
    }
    String first = way(reason.ways().get(0));
    String second = way(reason.ways().get(1));
    return reason.kind() == Imprecision.Kind.INVALID_PATH
        ? "takes an invalid path: into "
            + callee
            + " from "
            + first
            + " and back to "
            + second
            + ", or the reverse"
        : "merges two contexts of "
            + callee
            + " in "
            + reason.string()
            + ": "
            + first
            + " and "
            + second;
  }

  private static String way(Imprecision.Way way) {
    return (way.calls().calls().isEmpty() ? "outside" : way.calls().toString())
        + (way.values().isEmpty() ? "" : " (" + values(way.values()) + ")");
  }

  static void write(Imprecision reason, JsonWriter json) throws IOException {
    Procedure callee = reason.callee();
    json.beginObject()
        .name("kind")
        .value(reason.kind().label())
        .name("text")
        .value(sentence(reason));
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
