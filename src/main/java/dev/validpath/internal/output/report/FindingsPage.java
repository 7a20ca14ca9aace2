package dev.validpath.internal.output.report;

import com.google.gson.Gson;
import dev.validpath.check.Report;
import dev.validpath.internal.support.Resources;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/** The findings as one page, with the source files that their traces pass through. */
public record FindingsPage(String title, List<ModuleReport> modules) {
  public void write(Writer out) throws IOException {
    StringJoiner data = new StringJoiner(",", "[", "]");
    for (ModuleReport module : modules) {
      data.add(dataOf(module));
    }
    Report all = ModuleReport.sum(modules);
    Markup.writePage(
        "ValidPath findings: " + title,
        "<header><h1>ValidPath</h1><b id=\"title\">"
            + Markup.escape(title)
            + "</b><span>"
            + Markup.escape(TextReport.totals(all))
            + "</span></header>\n"
            + Markup.caveats(all.skipped(), all.assumptions())
            + Resources.text(Markup.class, "findings.html")
            + Markup.scripts(data.toString(), Resources.text(Markup.class, "findings.js")),
        out);
  }

  private static String dataOf(ModuleReport module) throws IOException {
    StringWriter report = new StringWriter();
    JsonReport.write(module.report(), report);
    Map<String, List<String>> files = new TreeMap<>();
    module.report().findings().stream()
        .flatMap(finding -> finding.trace().stream())
        .forEach(step -> files.computeIfAbsent(step.location().file(), module.sources()::lines));
    Gson gson = new Gson();
    return "{\"name\":%s,\"report\":%s,\"sources\":%s}"
        .formatted(gson.toJson(module.name()), report, gson.toJson(files));
  }
}
