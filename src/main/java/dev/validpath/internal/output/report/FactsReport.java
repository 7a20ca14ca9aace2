package dev.validpath.internal.output.report;

import com.google.gson.stream.JsonWriter;
import dev.validpath.check.Assumption;
import dev.validpath.check.Skipped;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.location.SourceLocation;
import dev.validpath.internal.query.CallPath;
import dev.validpath.internal.query.CallingContext;
import dev.validpath.internal.query.Facts;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What {@code facts} prints.
 *
 * @param calls the calls that were asked about
 * @param aboutCalls their arguments
 * @param listed the methods whose statements are listed instead
 * @param within gives the facts in one of those, so that they need not all be held at once
 * @param contexts null unless contexts are listed apart
 * @param folds whether text and pages shorten the code that is not reached
 */
public record FactsReport(
    String analysis,
    String solver,
    List<Node> calls,
    List<Facts.Fact> aboutCalls,
    List<Procedure> listed,
    Function<Procedure, List<Facts.Fact>> within,
    CallingContext.@Nullable Source contexts,
    boolean folds,
    List<Assumption> assumptions,
    List<Skipped> skipped) {
  /** Values from a solve that was cut short would be wrong, so none are given. */
  public static FactsReport unfinished(String analysis, String solver, Skipped reason) {
    return new FactsReport(
        analysis,
        solver,
        List.of(),
        List.of(),
        List.of(),
        none -> List.of(),
        null,
        false,
        List.of(),
        List.of(reason));
  }

  /** The methods that are listed, or else those with the calls. */
  List<Procedure> methods() {
    return listed.isEmpty() ? calls.stream().map(Node::procedure).distinct().toList() : listed;
  }

  List<CallingContext> contextsOf(Procedure method) {
    return contexts == null
        ? List.of()
        : contexts.of(
            method,
            listed.isEmpty()
                ? calls.stream().filter(call -> call.procedure() == method).toList()
                : null);
  }

  public void writeJson(Writer out) throws IOException {
    JsonWriter json = JsonReport.begin(out, skipped);
    json.name("analysis").value(analysis);
    json.name("solver").value(solver);
    json.name("facts").beginArray();
    writeFacts(aboutCalls, json);
    for (Procedure method : listed) {
      writeFacts(within.apply(method), json);
    }
    json.endArray();
    if (contexts != null) {
      json.name("contexts").beginArray();
      for (Procedure method : methods()) {
        for (CallingContext context : contextsOf(method)) {
          writeContext(method, context, json);
        }
      }
      json.endArray();
    }
    JsonReport.writeAssumptions(assumptions, json);
    JsonReport.end(json, out, skipped);
  }

  private static void writeFacts(List<Facts.Fact> facts, JsonWriter json) throws IOException {
    for (Facts.Fact fact : facts) {
      json.beginObject();
      JsonReport.writeLocationKeys(SourceLocation.of(fact.node()), json);
      json.name("statement").value(IrPrinter.statement(fact.node()));
      json.name("subject").value(fact.subject());
      json.name("value").value(fact.value());
      json.endObject();
    }
  }

  private static void writeContext(Procedure method, CallingContext context, JsonWriter json)
      throws IOException {
    JsonReport.writeLocationKeys(SourceLocation.of(method.code().start()), json.beginObject());
    json.name("name").value(context.name());
    CallPath string = context.string();
    if (string != null) {
      ContextWords.writeCalls(string.calls(), json.name("callString"));
      json.name("truncated").value(string.truncated()).name("represents").beginArray();
      for (CallPath other : context.represented()) {
        ContextWords.writeCalls(other.calls(), json);
      }
      json.endArray();
    }
    json.name("overflow").value(context.overflow());
    ContextWords.writeCalls(context.callers(), json.name("callers"));
    ContextWords.writeValues(context.entry(), json.name("entry"));
    ContextWords.writeValues(context.exit(), json.name("exit"));
    writeFacts(context.facts(), json.name("facts").beginArray());
    json.endArray().endObject();
  }

  public void writeText(Writer out) throws IOException {
    if (calls.isEmpty() && listed.isEmpty() && skipped.isEmpty()) {
      TextReport.writeLines(List.of("No such call with arguments."), out);
    }
    List<String> unreached = new ArrayList<>();
    for (Procedure method : methods()) {
      Listing listing = new Listing(this, method);
      if (listing.isFoldedAway()) {
        unreached.add(IrPrinter.heading(method));
      } else {
        TextReport.writeLines(listed.isEmpty() ? listing.callsAsText() : listing.asText(), out);
      }
    }
    if (!unreached.isEmpty()) {
      TextReport.writeLines(List.of(Listing.describeUnreached(unreached)), out);
    }
    TextReport.writeLines(TextReport.describeAssumptions(assumptions), out);
    TextReport.writeLines(TextReport.describeSkipped(skipped), out);
  }
}
