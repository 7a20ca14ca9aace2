package dev.validpath.internal.report;

import com.google.gson.stream.JsonWriter;
import dev.validpath.check.Assumption;
import dev.validpath.check.Location;
import dev.validpath.check.Skipped;
import dev.validpath.internal.ir.IrPrinter;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.location.SourceLocation;
import dev.validpath.internal.query.Facts;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * What {@code facts} prints.
 *
 * @param aboutCalls the arguments of the calls that were asked about
 * @param listed the methods whose statements are listed instead
 * @param within gives the facts in one of those, so that they need not all be held at once
 */
public record FactsReport(
    String analysis,
    String solver,
    List<Facts.Fact> aboutCalls,
    List<Procedure> listed,
    Function<Procedure, List<Facts.Fact>> within,
    List<Assumption> assumptions,
    List<Skipped> skipped) {
  private static final int STATEMENT_COLUMN = 44;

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

  public void writeText(Writer out) throws IOException {
    if (listed.isEmpty() && (skipped.isEmpty() || !aboutCalls.isEmpty())) {
      TextReport.writeLines(calls(aboutCalls), out);
    }
    for (Procedure method : listed) {
      TextReport.writeLines(listing(method), out);
    }
    TextReport.writeLines(TextReport.describeAssumptions(assumptions), out);
    TextReport.writeLines(TextReport.describeSkipped(skipped), out);
  }

  private static Map<Node, List<Facts.Fact>> byNode(List<Facts.Fact> facts) {
    return facts.stream()
        .collect(Collectors.groupingBy(Facts.Fact::node, LinkedHashMap::new, Collectors.toList()));
  }

  private static List<String> calls(List<Facts.Fact> facts) {
    List<String> lines = new ArrayList<>();
    byNode(facts)
        .forEach(
            (node, arguments) -> {
              Location location = SourceLocation.of(node);
              String values =
                  arguments.stream().map(Facts.Fact::value).collect(Collectors.joining(", "));
              lines.add(
                  TextReport.position(location)
                      + ": in "
                      + TextReport.method(location)
                      + ": "
                      + ((Statement.Call) node.statement()).name()
                      + "("
                      + values
                      + ")");
            });
    return lines.isEmpty() ? List.of("No such call with arguments.") : lines;
  }

  /** A statement on each line, with what is worth knowing just before it. */
  private List<String> listing(Procedure method) {
    Map<Node, List<Facts.Fact>> known = byNode(within.apply(method));
    List<String> lines = new ArrayList<>(List.of(IrPrinter.heading(method)));
    for (Node node : method.code().nodes()) {
      if (node != method.code().exceptionalExit()) {
        String values =
            known.getOrDefault(node, List.of()).stream()
                .filter(Facts.Fact::noteworthy)
                .map(
                    fact ->
                        fact.subject().equals("statement")
                            ? fact.value()
                            : fact.subject() + "=" + fact.value())
                .collect(Collectors.joining("  "));
        lines.add(
            String.format(
                    Locale.ROOT,
                    "%5s %4d: %-" + STATEMENT_COLUMN + "s %s",
                    node.line() > 0 ? node.line() : "",
                    node.index(),
                    IrPrinter.statement(node) + jumps(node),
                    values)
                .stripTrailing());
      }
    }
    lines.add("");
    return lines;
  }

  private static String jumps(Node node) {
    Node[] next = node.next();
    if (node.statement() instanceof Statement.Branch) {
      return " goto "
          + next[1].index()
          + (next[0].index() == node.index() + 1 ? "" : " else " + next[0].index());
    }
    boolean falls =
        next.length == 0
            || node.statement() instanceof Statement.Return
            || (next.length == 1 && next[0].index() == node.index() + 1);
    return falls
        ? ""
        : Arrays.stream(next)
            .map(target -> Integer.toString(target.index()))
            .collect(Collectors.joining(", ", "; goto ", ""));
  }
}
