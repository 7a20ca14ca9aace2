package dev.validpath.internal.output.report;

import com.google.common.base.Strings;
import dev.validpath.check.Location;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.location.SourceLocation;
import dev.validpath.internal.query.CallingContext;
import dev.validpath.internal.query.Facts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One method's statements, each with what is worth knowing just before it, in every context. */
final class Listing {
  private static final int STATEMENT_COLUMN = 44;
  private static final int MAX_UNREACHED_NAMES = 10;

  /**
   * A statement, or several that are not reached.
   *
   * @param values one for each context, or the joined one
   */
  record Row(Node node, String code, List<String> values) {}

  final List<CallingContext> contexts;
  private final Procedure method;
  private final boolean ofCalls;
  private final boolean folds;
  private final Map<Node, List<Facts.Fact>> joined;

  Listing(FactsReport report, Procedure method) {
    this.method = method;
    ofCalls = report.listed().isEmpty();
    folds = report.folds() && !ofCalls;
    contexts = report.contextsOf(method);
    joined =
        byNode(
            ofCalls
                ? report.aboutCalls().stream()
                    .filter(fact -> fact.node().procedure() == method)
                    .toList()
                : report.within().apply(method));
  }

  private static Map<Node, List<Facts.Fact>> byNode(List<Facts.Fact> facts) {
    return facts.stream()
        .collect(Collectors.groupingBy(Facts.Fact::node, LinkedHashMap::new, Collectors.toList()));
  }

  private boolean isUnreached(Node node) {
    return joined.getOrDefault(node, List.of()).stream().anyMatch(Facts.Fact::isAboutStatement);
  }

  boolean isFoldedAway() {
    return folds
        && method.code().nodes().stream()
            .allMatch(node -> node == method.code().exceptionalExit() || isUnreached(node));
  }

  static String describeUnreached(List<String> methods) {
    return Plurals.count(methods.size(), "method is", "methods are")
        + " unreachable: "
        + methods.stream().limit(MAX_UNREACHED_NAMES).collect(Collectors.joining(", "))
        + (methods.size() > MAX_UNREACHED_NAMES ? ", ..." : "");
  }

  List<Row> rows() {
    List<Map<Node, List<Facts.Fact>>> columns =
        contexts.isEmpty()
            ? List.of(joined)
            : contexts.stream().map(context -> byNode(context.facts())).toList();
    List<Node> nodes =
        ofCalls
            ? List.copyOf(joined.keySet())
            : method.code().nodes().stream()
                .filter(node -> node != method.code().exceptionalExit())
                .toList();
    List<Row> rows = new ArrayList<>();
    for (int first = 0, end; first < nodes.size(); first = end) {
      Node node = nodes.get(first);
      end = first + 1;
      while (folds && end < nodes.size() && isUnreached(node) && isUnreached(nodes.get(end))) {
        end++;
      }
      rows.add(
          new Row(
              node,
              end - first > 1
                  ? "(" + (end - first) + " statements)"
                  : IrPrinter.statement(node) + jumps(node),
              columns.stream()
                  .map(
                      column ->
                          describe(node, column.getOrDefault(node, List.of()), !contexts.isEmpty()))
                  .toList()));
    }
    return rows;
  }

  /** Side by side, a value that says nothing is worth seeing too. */
  private String describe(Node node, List<Facts.Fact> facts, boolean all) {
    if (!facts.isEmpty()
        && facts.get(0).isAboutArgument()
        && node.statement() instanceof Statement.Call call
        && ofCalls) {
      return call.name()
          + facts.stream().map(Facts.Fact::value).collect(Collectors.joining(", ", "(", ")"));
    }
    return facts.stream()
        .filter(fact -> all || fact.noteworthy())
        .map(
            fact ->
                fact.isAboutStatement() ? fact.value() : Facts.spell(fact.subject(), fact.value()))
        .collect(Collectors.joining("  "));
  }

  List<String> callsAsText() {
    List<String> lines = new ArrayList<>();
    for (Row row : rows()) {
      Location location = SourceLocation.of(row.node());
      lines.add(
          TextReport.position(location)
              + ": in "
              + TextReport.method(location)
              + ": "
              + describe(row.node(), joined.getOrDefault(row.node(), List.of()), false));
      lines.addAll(byContext(row, "    "));
    }
    return lines;
  }

  List<String> asText() {
    List<String> lines = new ArrayList<>(List.of(IrPrinter.heading(method)));
    if (!contexts.isEmpty()) {
      List<List<String>> table = new ArrayList<>(List.of(List.of("context", "entry", "exit", "")));
      contexts.forEach(
          context ->
              table.add(
                  List.of(
                      context.name(),
                      ContextWords.entry(context),
                      ContextWords.exit(context),
                      ContextWords.remark(context))));
      lines.addAll(aligned(table, "  "));
      lines.add("");
    }
    for (Row row : rows()) {
      Node node = row.node();
      String beside =
          contexts.isEmpty() ? row.values().get(0) : isUnreached(node) ? "unreachable" : "";
      lines.add(
          String.format(
                  Locale.ROOT,
                  "%5s %4d: %-" + STATEMENT_COLUMN + "s %s",
                  node.line() > 0 ? node.line() : "",
                  node.index(),
                  row.code(),
                  beside)
              .stripTrailing());
      lines.addAll(isUnreached(node) ? List.of() : byContext(row, " ".repeat(16)));
    }
    lines.add("");
    return lines;
  }

  private List<String> byContext(Row row, String indent) {
    return aligned(
        IntStream.range(0, contexts.size())
            .filter(i -> !row.values().get(i).isEmpty())
            .mapToObj(i -> List.of(contexts.get(i).name(), row.values().get(i)))
            .toList(),
        indent);
  }

  private static List<String> aligned(List<List<String>> table, String indent) {
    int[] widths =
        IntStream.range(0, table.isEmpty() ? 0 : table.get(0).size())
            .map(
                column ->
                    table.stream().mapToInt(cells -> cells.get(column).length()).max().orElse(0))
            .toArray();
    return table.stream()
        .map(
            cells ->
                (indent
                        + IntStream.range(0, widths.length)
                            .mapToObj(
                                column -> Strings.padEnd(cells.get(column), widths[column], ' '))
                            .collect(Collectors.joining("   ")))
                    .stripTrailing())
        .toList();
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
