package dev.validpath.internal.output.report;

import com.google.common.html.HtmlEscapers;
import dev.validpath.check.Assumption;
import dev.validpath.check.Skipped;
import dev.validpath.internal.support.Resources;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;

/** Text that stays text in HTML and SVG, and the frame of a page that loads nothing. */
public final class Markup {
  private Markup() {}

  public static String escape(String text) {
    return HtmlEscapers.htmlEscaper()
        .escape(Printable.escape(text).replaceAll("[\ufffe\uffff]", "?"));
  }

  public static void writePage(String title, String body, Writer out) throws IOException {
    out.write(
        "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    out.write(
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'\">\n");
    out.write(
        "<title>"
            + escape(title)
            + "</title>\n<style>\n"
            + Resources.text(Markup.class, "page.css")
            + "</style></head>\n<body>\n"
            + body
            + "</body></html>\n");
  }

  /** A page's script, after the JSON that it reads from the element {@code data}. */
  public static String scripts(String json, String script) {
    // Without a '<', nothing in the data can end its element.
    return "<script id=\"data\" type=\"application/json\">"
        + json.replace("<", "\\u003c")
        + "</script>\n<script>\n"
        + script
        + "</script>\n";
  }

  /** What a result leaves out, and what it takes for granted. */
  public static String caveats(List<Skipped> skipped, List<Assumption> assumptions) {
    List<String> assumed = TextReport.describeAssumptions(assumptions);
    return details(
            "Incomplete: " + Plurals.count(skipped.size(), "item was", "items were") + " skipped",
            TextReport.describeSkipped(skipped))
        + details(Plurals.count(assumed.size(), "assumption", "assumptions"), assumed);
  }

  private static String details(String summary, List<String> lines) {
    return lines.isEmpty()
        ? ""
        : "<details class=\"skipped\"><summary>"
            + summary
            + "</summary>"
            + lines.stream()
                .map(line -> "<div>" + escape(line) + "</div>")
                .collect(Collectors.joining())
            + "</details>\n";
  }
}
