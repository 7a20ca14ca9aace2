package dev.validpath.internal.output.report;

import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.location.SourceLocation;
import dev.validpath.internal.core.location.Sources;
import dev.validpath.internal.query.SolverComparison;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** A comparison as one page: precision against time, and each method with the solvers' values. */
public record ComparisonPage(ComparisonReport report, Sources sources) {
  private static final int MAX_METHODS = 50;
  private static final int LEFT = 60;
  private static final int WIDTH = 420;
  private static final int TOP = 20;
  private static final int HEIGHT = 200;
  private static final List<String> COLOURS =
      List.of(
          "#c2410c", "#a16207", "#15803d", "#0e7490", "#1d4ed8", "#7e22ce", "#be185d", "#475569");

  public void write(Writer out) throws IOException {
    List<SolverComparison.Point> points = report.comparison().points();
    Map<Procedure, List<SolverComparison.Point>> methods =
        points.stream()
            .collect(
                Collectors.groupingBy(
                    point -> point.node().procedure(), LinkedHashMap::new, Collectors.toList()));
    List<List<SolverComparison.Point>> differing =
        methods.values().stream()
            .filter(
                each ->
                    methods.size() == 1 || each.stream().anyMatch(SolverComparison.Point::differs))
            .toList();
    StringBuilder body =
        new StringBuilder(
            "<header><h1>ValidPath</h1><span>"
                + Markup.escape(report.analysis())
                + ": the solvers differ at "
                + points.stream().filter(SolverComparison.Point::differs).count()
                + " of "
                + Plurals.count(points.size(), "point", "points")
                + "</span></header>\n");
    body.append(Markup.caveats(report.skipped(), report.assumptions()))
        .append("<article>")
        .append(chart());
    differing.stream().limit(MAX_METHODS).forEach(method -> body.append(table(method)));
    if (differing.size() > MAX_METHODS) {
      body.append("<p>")
          .append(differing.size() - MAX_METHODS)
          .append(" more methods differ; choose one with --method.</p>");
    }
    Markup.writePage("ValidPath comparison", body + "</article>\n", out);
  }

  private static double milliseconds(SolverComparison.Row row) {
    return Math.max(0.1, row.time().toNanos() / 1e6);
  }

  private String chart() {
    List<SolverComparison.Row> rows =
        report.comparison().rows().stream().filter(row -> row.refusal() == null).toList();
    int first =
        (int)
            Math.floor(
                Math.log10(
                    rows.stream().mapToDouble(ComparisonPage::milliseconds).min().orElse(1)));
    int last =
        Math.max(
            first + 1,
            (int)
                Math.ceil(
                    Math.log10(
                        rows.stream().mapToDouble(ComparisonPage::milliseconds).max().orElse(1))));
    int worst =
        Math.max(1, rows.stream().mapToInt(SolverComparison.Row::lessPrecise).max().orElse(0));
    StringBuilder svg =
        new StringBuilder(
            "<h2>Precision against time</h2>\n<svg role=\"img\" aria-label=\"Precision against time\" width=\"900\" height=\""
                + Math.max(275, 40 + 22 * rows.size())
                + "\" font-size=\"13\">");
    for (int power = first; power <= last; power++) {
      int x = LEFT + WIDTH * (power - first) / (last - first);
      svg.append(
          String.format(
              Locale.ROOT,
              "<path d=\"M%d %dv%d\" stroke=\"#d6dbe1\"/><text x=\"%d\" y=\"%d\" text-anchor=\"middle\">%s ms</text>",
              x,
              TOP,
              HEIGHT,
              x,
              TOP + HEIGHT + 24,
              BigDecimal.ONE.scaleByPowerOfTen(power).toPlainString()));
    }
    for (int count : List.of(0, worst)) {
      int y = TOP + HEIGHT * count / worst;
      svg.append(
          String.format(
              Locale.ROOT,
              "<path d=\"M%d %dh%d\" stroke=\"#d6dbe1\"/><text x=\"%d\" y=\"%d\" text-anchor=\"end\">%d</text>",
              LEFT,
              y,
              WIDTH,
              LEFT - 14,
              y + 4,
              count));
    }
    svg.append(
        "<text transform=\"translate(16 120) rotate(-90)\" text-anchor=\"middle\">less precise points</text>");
    for (int i = 0; i < rows.size(); i++) {
      SolverComparison.Row row = rows.get(i);
      svg.append(
              marker(
                  i,
                  LEFT + WIDTH * (Math.log10(milliseconds(row)) - first) / (last - first),
                  TOP + (double) HEIGHT * row.lessPrecise() / worst))
          .append(marker(i, 540, TOP + 22 * i));
      svg.append(
          String.format(
              Locale.ROOT,
              "<text x=\"556\" y=\"%d\">%s: %d less precise, %.1f ms</text>",
              TOP + 22 * i + 4,
              Markup.escape(row.solver()),
              row.lessPrecise(),
              milliseconds(row)));
    }
    return svg + "</svg>\n";
  }

  private static String marker(int index, double x, double y) {
    return String.format(
        Locale.ROOT,
        "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"9\" fill=\"%s\" stroke=\"#fff\"/><text x=\"%.1f\" y=\"%.1f\" fill=\"#fff\" font-size=\"11\" text-anchor=\"middle\">%d</text>",
        x,
        y,
        COLOURS.get(index % COLOURS.size()),
        x,
        y + 4,
        index + 1);
  }

  private String table(List<SolverComparison.Point> points) {
    StringBuilder html =
        new StringBuilder(
            "<h2>"
                + Markup.escape(IrPrinter.heading(points.get(0).node().procedure()))
                + "</h2>\n<table><tr><th>Line<th>Code<th>Value of");
    report
        .comparison()
        .answering()
        .forEach(solver -> html.append("<th>").append(Markup.escape(solver)));
    int shownLine = 0;
    for (SolverComparison.Point point : points) {
      Node node = point.node();
      boolean opens = node.line() <= 0 || node.line() != shownLine;
      shownLine = node.line();
      html.append(point.differs() ? "\n<tr class=\"differs\"><td>" : "\n<tr><td>")
          .append(opens && shownLine > 0 ? shownLine : "")
          .append("<td>");
      html.append(
              opens
                  ? Markup.escape(
                      sources
                          .line(SourceLocation.of(node))
                          .map(String::strip)
                          .orElseGet(() -> IrPrinter.statement(node)))
                  : "")
          .append("<td>")
          .append(Markup.escape(point.subject()));
      for (int i = 0; i < point.values().size(); i++) {
        html.append(
                !point.differs()
                    ? "<td>"
                    : point.best().get(i)
                        ? "<td class=\"best\">"
                        : "<td class=\"worse\" title=\"less precise\">")
            .append(Markup.escape(point.values().get(i)));
      }
      point
          .reasons()
          .forEach(
              (solver, reason) ->
                  html.append("\n<tr class=\"why\"><td><td colspan=\"")
                      .append(2 + point.values().size())
                      .append("\"><b>")
                      .append(Markup.escape(solver))
                      .append("</b> ")
                      .append(Markup.escape(reason.sentence())));
    }
    return html + "</table>\n";
  }
}
