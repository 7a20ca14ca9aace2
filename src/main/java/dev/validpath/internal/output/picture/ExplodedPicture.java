package dev.validpath.internal.output.picture;

import dev.validpath.check.InputException;
import dev.validpath.internal.authoring.regions.Summary;
import dev.validpath.internal.core.analysis.Exploded;
import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.solver.tabulation.TabulationObserver;
import dev.validpath.internal.query.Analysis;
import dev.validpath.internal.support.Deadline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The exploded supergraph, as in Reps, Horwitz and Sagiv's paper: a column for each fact. */
public final class ExplodedPicture {
  private static final int ZERO = FlowFunctions.ZERO;
  private static final int ROW = 40;
  private static final int MAX_COLUMNS = 24;

  private record Vertex(int node, int fact) {}

  private final Excerpt excerpt;
  final Exploded exploded;
  private final Supergraph graph;
  final Picture picture;
  private final Map<Integer, Exploded.Row> rows = new LinkedHashMap<>();
  private final Map<Integer, List<Integer>> factsOfProcedure = new HashMap<>();
  private final Map<Vertex, Picture.Shape> dots = new HashMap<>();

  private ExplodedPicture(Excerpt excerpt, String analysis, Exploded exploded) {
    this.excerpt = excerpt;
    this.exploded = exploded;
    graph = exploded.graph();
    picture = excerpt.newPicture("Exploded supergraph for " + analysis);
    picture.note(exploded.layout().legend());
  }

  public static Picture of(Excerpt excerpt, Analysis analysis, Deadline deadline) {
    ExplodedPicture drawing = withoutSummaries(excerpt, analysis, deadline);
    Map<TabulationObserver.Summary, String> summaries = new LinkedHashMap<>();
    drawing
        .exploded
        .replay()
        .run(
            false,
            new TabulationObserver<>() {
              @Override
              public void summarized(Summary edge, String function) {
                if (edge.target() != ZERO && drawing.rows.containsKey(edge.call())) {
                  summaries.put(edge, function);
                }
              }
            });
    summaries.forEach(
        (edge, function) ->
            drawing.arrow(
                edge.call(),
                edge.fact(),
                edge.site(),
                edge.target(),
                Picture.Kind.SUMMARY,
                function));
    return drawing.picture;
  }

  static ExplodedPicture withoutSummaries(Excerpt excerpt, Analysis analysis, Deadline deadline) {
    Optional<Exploded> exploded =
        analysis.distributive()
            ? analysis.on(excerpt.program, deadline).exploded(deadline)
            : Optional.empty();
    if (exploded.isEmpty()) {
      throw new InputException(
          "graph explodes IFDS and IDE problems, not " + analysis.name() + "; try facts --method");
    }
    ExplodedPicture drawing = new ExplodedPicture(excerpt, analysis.name(), exploded.get());
    drawing.draw();
    return drawing;
  }

  /** Null if the vertex is not drawn. */
  Picture.@Nullable Shape dot(int node, int fact) {
    return dots.get(new Vertex(node, fact));
  }

  private void draw() {
    int left = 30;
    for (List<Procedure> level : excerpt.levels) {
      int top = 50;
      int right = left;
      for (Procedure method : level) {
        List<Exploded.Row> own =
            exploded.layout().rows().apply(method).stream()
                .filter(row -> excerpt.shows(row.origin()))
                .toList();
        right = Math.max(right, layOut(method, own, left, top));
        top += ROW * (own.size() + 2);
      }
      left = right + 90;
    }
    rows.keySet().forEach(node -> connect(node, exploded.edges()));
  }

  private int layOut(Procedure method, List<Exploded.Row> own, int left, int top) {
    String group = IrPrinter.heading(method);
    List<Exploded.Column> columns = new ArrayList<>(exploded.layout().columns().apply(method));
    if (columns.size() > MAX_COLUMNS) {
      picture.note(group + ": " + (columns.size() - MAX_COLUMNS) + " more facts are not drawn");
      columns.subList(MAX_COLUMNS, columns.size()).clear();
    }
    columns.add(0, new Exploded.Column("0", List.of(ZERO)));
    factsOfProcedure.put(
        method.id(), columns.stream().flatMap(column -> column.facts().stream()).toList());
    List<String> labels =
        own.stream().map(row -> Excerpt.label(row.origin(), row.label())).toList();
    int labelWidth =
        Picture.CHARACTER_WIDTH * labels.stream().mapToInt(String::length).max().orElse(0);
    for (int row = 0; row < own.size(); row++) {
      rows.put(own.get(row).node(), own.get(row));
      picture.add(
          group,
          Picture.Form.CAPTION,
          labels.get(row),
          left + labelWidth / 2,
          top + ROW * row + 24,
          labelWidth,
          14);
    }
    int x = left + labelWidth + 10;
    for (Exploded.Column column : columns) {
      int text = Picture.CHARACTER_WIDTH * column.name().length();
      int width = Math.max(44, text + 12);
      picture.add(group, Picture.Form.CAPTION, column.name(), x + width / 2, top, text, 14);
      for (int row = 0; row < own.size(); row++) {
        int node = own.get(row).node();
        boolean reached =
            column.facts().stream().anyMatch(fact -> exploded.holds().test(node, fact));
        Picture.Shape dot =
            picture.add(
                group,
                reached ? Picture.Form.FILLED_DOT : Picture.Form.EMPTY_DOT,
                "<" + labels.get(row) + ", " + column.name() + ">",
                x + width / 2,
                top + ROW * row + 24,
                10,
                10);
        column.facts().forEach(fact -> dots.put(new Vertex(node, fact), dot));
      }
      x += width;
    }
    return Math.max(x, left + Picture.CHARACTER_WIDTH * group.length());
  }

  private interface Edges<Out> {
    void apply(int fact, Out out);
  }

  private boolean isExceptional(int node) {
    return rows.containsKey(node) && rows.get(node).origin().receivesException();
  }

  private <Out> void connect(int node, Exploded.Flows<Out> flows) {
    FlowFunctions<Out> flow = flows.functions();
    for (int next : graph.successors(node)) {
      Picture.Kind kind =
          isExceptional(next)
              ? Picture.Kind.EXCEPTIONAL
              : graph.callees(node).length > 0 ? Picture.Kind.CALL_TO_RETURN : Picture.Kind.NORMAL;
      arrows(node, next, kind, flows, (fact, out) -> flow.normal(node, next, fact, out));
    }
    for (int callee : graph.callees(node)) {
      arrows(
          node,
          graph.start(callee),
          Picture.Kind.CALL,
          flows,
          (fact, out) -> flow.call(node, callee, fact, out));
    }
    for (int callee : graph.callees(node)) {
      for (int exit : graph.exits(callee)) {
        for (int site : graph.successors(node)) {
          if (graph.returnsTo(node, exit, site)) {
            arrows(
                exit,
                site,
                isExceptional(exit) ? Picture.Kind.EXCEPTIONAL_RETURN : Picture.Kind.RETURN,
                flows,
                (fact, out) -> flow.returned(node, exit, site, fact, out));
          }
        }
      }
    }
  }

  private <Out> void arrows(
      int from, int to, Picture.Kind kind, Exploded.Flows<Out> flows, Edges<Out> edges) {
    if (!rows.containsKey(from) || !rows.containsKey(to)) {
      return;
    }
    arrow(from, ZERO, to, ZERO, kind, "");
    for (int fact : factsOfProcedure.getOrDefault(graph.procedureOf(from), List.of())) {
      if (fact == ZERO
          || (exploded.layout().total()
              ? flows.functions().isLive(from, fact)
              : exploded.holds().test(from, fact))) {
        edges.apply(
            fact,
            flows.receiver().apply((target, label) -> arrow(from, fact, to, target, kind, label)));
      }
    }
  }

  private void arrow(int from, int fact, int to, int target, Picture.Kind kind, String label) {
    Picture.Shape source = dot(from, fact);
    Picture.Shape sink = dot(to, target);
    if (source != null && sink != null && excerpt.shows(kind)) {
      picture.connect(
          source,
          sink,
          kind,
          label.equals(Exploded.IDENTITY) ? "" : label,
          source.form() == Picture.Form.EMPTY_DOT || sink.form() == Picture.Form.EMPTY_DOT);
    }
  }
}
