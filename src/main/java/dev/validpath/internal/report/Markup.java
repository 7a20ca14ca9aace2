package dev.validpath.internal.report;

import com.google.common.html.HtmlEscapers;
import dev.validpath.check.Skipped;
import dev.validpath.internal.text.Resources;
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

  public static String skipped(List<Skipped> skipped) {
    return skipped.isEmpty()
        ? ""
        : "<details class=\"skipped\"><summary>Incomplete: "
            + Plurals.count(skipped.size(), "item was", "items were")
            + " skipped</summary>"
            + TextReport.describeSkipped(skipped).stream()
                .map(line -> "<div>" + escape(line) + "</div>")
                .collect(Collectors.joining())
            + "</details>\n";
  }
}
