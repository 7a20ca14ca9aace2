package dev.validpath.internal.output.report;

import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.location.SourceLocation;
import dev.validpath.internal.core.location.Sources;
import dev.validpath.internal.query.CallingContext;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The facts as one page: each method's statements, with a column for each context. */
public record FactsPage(FactsReport report, Sources sources) {
  public void write(Writer out) throws IOException {
    StringBuilder html =
        new StringBuilder(
            "<header><h1>ValidPath</h1><span>"
                + Markup.escape(report.analysis() + ", solved by " + report.solver())
                + "</span></header>\n"
                + Markup.caveats(report.skipped(), report.assumptions())
                + "<article>\n");
    List<String> unreached = new ArrayList<>();
    for (Procedure method : report.methods()) {
      Listing listing = new Listing(report, method);
      if (listing.isFoldedAway()) {
        unreached.add(IrPrinter.heading(method));
      } else {
        html.append("<h2>").append(Markup.escape(IrPrinter.heading(method))).append("</h2>\n");
        appendContexts(listing.contexts, html);
        appendStatements(listing, html);
      }
    }
    if (!unreached.isEmpty()) {
      html.append("<p>")
          .append(Markup.escape(Listing.describeUnreached(unreached)))
          .append("</p>\n");
    }
    Markup.writePage("ValidPath facts", html + "</article>\n", out);
  }

  private static void appendContexts(List<CallingContext> contexts, StringBuilder html) {
    if (!contexts.isEmpty()) {
      boolean remarks =
          contexts.stream().anyMatch(context -> !ContextWords.remark(context).isEmpty());
      html.append("<table class=\"contexts\"><tr><th>Context<th>Entry<th>Exit")
          .append(remarks ? "<th>" : "");
      contexts.forEach(
          context ->
              appendRow(
                  "<td>",
                  Stream.of(
                          context.name(),
                          ContextWords.entry(context),
                          ContextWords.exit(context),
                          ContextWords.remark(context))
                      .limit(remarks ? 4 : 3),
                  html));
      html.append("</table>\n");
    }
  }

  private void appendStatements(Listing listing, StringBuilder html) {
    html.append("<table class=\"listing\">");
    appendRow(
        "<th>",
        Stream.concat(
            Stream.of("Line", "Source", "Statement"),
            listing.contexts.isEmpty()
                ? Stream.of("Known before it")
                : listing.contexts.stream().map(CallingContext::name)),
        html);
    int shownLine = 0;
    for (Listing.Row row : listing.rows()) {
      Node node = row.node();
      boolean opens = node.line() > 0 && node.line() != shownLine && node.index() > 0;
      shownLine = opens ? node.line() : shownLine;
      appendRow(
          "<td>",
          Stream.concat(
              Stream.of(
                  opens ? Integer.toString(shownLine) : "",
                  opens ? sources.line(SourceLocation.of(node)).map(String::strip).orElse("") : "",
                  node.index() + ": " + row.code()),
              row.values().stream()),
          html);
    }
    html.append("</table>\n");
  }

  private static void appendRow(String cell, Stream<String> texts, StringBuilder html) {
    html.append("\n<tr>");
    texts.forEach(text -> html.append(cell).append(Markup.escape(text)));
  }
}
