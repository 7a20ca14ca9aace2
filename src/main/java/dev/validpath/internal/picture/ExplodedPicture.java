package dev.validpath.internal.picture;

import dev.validpath.check.InputException;
import dev.validpath.internal.analysis.Analysis;
import dev.validpath.internal.analysis.linear.Flat;
import dev.validpath.internal.analysis.linear.LinearConstantsInstance;
import dev.validpath.internal.analysis.linear.LinearConstantsProblem;
import dev.validpath.internal.analysis.places.AccessPath;
import dev.validpath.internal.analysis.places.MoveFlow;
import dev.validpath.internal.analysis.result.AnalysisInstance;
import dev.validpath.internal.analysis.result.IfdsInstance;
import dev.validpath.internal.dataflow.EdgeFunction;
import dev.validpath.internal.dataflow.EdgeSink;
import dev.validpath.internal.dataflow.FlowFunctions;
import dev.validpath.internal.dataflow.IdeSolution;
import dev.validpath.internal.dataflow.IfdsSolution;
import dev.validpath.internal.ir.Edge;
import dev.validpath.internal.ir.IrPrinter;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.program.Program;
import dev.validpath.internal.solver.tabulation.IdeSolver;
import dev.validpath.internal.solver.tabulation.IfdsSolver;
import dev.validpath.internal.solver.tabulation.Summaries;
import dev.validpath.internal.work.Deadline;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The exploded supergraph, as in Reps, Horwitz and Sagiv's paper: a column for each fact. */
public final class ExplodedPicture<Out> {
  private static final int ZERO = FlowFunctions.ZERO;
  private static final int ROW = 40;
  private static final int MAX_COLUMNS = 24;

  private record Cell(Node node, @Nullable AccessPath place) {}

  private final Excerpt excerpt;
  private final Picture picture;
  private final MoveFlow<Out> flow;
  private final Function<BiConsumer<Integer, String>, Out> receiver;
  private final BiPredicate<Integer, Integer> holds;
  private final Map<Cell, Picture.Shape> dots = new HashMap<>();

  private ExplodedPicture(
      Excerpt excerpt,
      String analysis,
      MoveFlow<Out> flow,
      Function<BiConsumer<Integer, String>, Out> receiver,
      BiPredicate<Integer, Integer> holds) {
    this.excerpt = excerpt;
    this.flow = flow;
    this.receiver = receiver;
    this.holds = holds;
    picture = excerpt.newPicture("Exploded supergraph for " + analysis);
    picture.note(
        "A filled dot is reached on a valid path, just before its statement. A local ends at its last use");
  }

  public static Picture of(Excerpt excerpt, Analysis analysis, Deadline deadline) {
    Program program = excerpt.program;
    AnalysisInstance<?> study = analysis.distributive() ? analysis.on(program, deadline) : null;
    if (study instanceof IfdsInstance<?> ifds) {
      IfdsSolution solution = IfdsSolver.solve(program, ifds.problem(), deadline);
      return new ExplodedPicture<IntConsumer>(
              excerpt,
              analysis.name(),
              ifds.problem(),
              out -> fact -> out.accept(fact, ""),
              solution::holds)
          .draw(Summaries.of(program, ifds.problem(), deadline), unlabelled -> "");
    } else if (study instanceof LinearConstantsInstance linear) {
      LinearConstantsProblem problem = linear.problem();
      IdeSolution<Flat> solution = IdeSolver.solve(program, problem, deadline);
      Function<EdgeFunction<Flat>, String> spell =
          function ->
              function.equals(problem.identity())
                  ? ""
                  : function.toString().replace("unknown", "?");
      return new ExplodedPicture<EdgeSink<Flat>>(
              excerpt,
              analysis.name(),
              problem,
              out -> (fact, function) -> out.accept(fact, spell.apply(function)),
              (node, fact) -> !solution.valueAt(node, fact).equals(Flat.UNREACHABLE))
          .draw(Summaries.of(program, problem, deadline), spell);
    }
    throw new InputException(
        "graph explodes nullness, uninitialized and linear-constants, not "
            + analysis.name()
            + "; try facts --method");
  }

  private <Label> Picture draw(
      Map<Summaries.Summary, Label> summaries, Function<Label, String> spell) {
    int left = 30;
    for (List<Procedure> level : excerpt.levels) {
      int top = 50;
      int right = left;
      for (Procedure method : level) {
        right = Math.max(right, layOut(method, left, top));
        top += ROW * (Excerpt.nodesOf(method).size() + 2);
      }
      left = right + 90;
    }
    excerpt.levels.forEach(
        level -> level.forEach(method -> Excerpt.nodesOf(method).forEach(this::connect)));
    summaries.forEach(
        (summary, label) -> {
          if (summary.target() != ZERO) {
            arrow(
                excerpt.program.node(summary.call()),
                summary.fact(),
                excerpt.program.node(summary.site()),
                summary.target(),
                Picture.Kind.SUMMARY,
                spell.apply(label));
          }
        });
    return picture;
  }

  private int layOut(Procedure method, int left, int top) {
    String group = IrPrinter.heading(method);
    List<Node> nodes = Excerpt.nodesOf(method);
    List<AccessPath> tracked =
        flow.places().frame(method).places().stream()
            .filter(place -> place.isTracked() && nodes.stream().anyMatch(place::isLiveAt))
            .toList();
    if (tracked.size() > MAX_COLUMNS) {
      picture.note(group + ": " + (tracked.size() - MAX_COLUMNS) + " more facts are not drawn");
    }
    int labels = Excerpt.labelWidth(method);
    for (int row = 0; row < nodes.size(); row++) {
      picture.add(
          group,
          Picture.Form.CAPTION,
          Excerpt.label(nodes.get(row)),
          left + labels / 2,
          top + ROW * row + 24,
          labels,
          14);
    }
    int x = left + labels + 10;
    for (int column = -1; column < Math.min(tracked.size(), MAX_COLUMNS); column++) {
      AccessPath place = column < 0 ? null : tracked.get(column);
      String name = place == null ? "0" : place.toString();
      int text = Picture.CHARACTER_WIDTH * name.length();
      int width = Math.max(44, text + 12);
      picture.add(group, Picture.Form.CAPTION, name, x + width / 2, top, text, 14);
      for (int row = 0; row < nodes.size(); row++) {
        Node node = nodes.get(row);
        boolean reached =
            place == null
                ? holds.test(node.id(), ZERO)
                : IntStream.range(0, flow.tagCount())
                    .anyMatch(tag -> holds.test(node.id(), flow.fact(place, tag)));
        dots.put(
            new Cell(node, place),
            picture.add(
                group,
                reached ? Picture.Form.FILLED_DOT : Picture.Form.EMPTY_DOT,
                "<" + Excerpt.label(node) + ", " + name + ">",
                x + width / 2,
                top + ROW * row + 24,
                10,
                10));
      }
      x += width;
    }
    return Math.max(x, left + Picture.CHARACTER_WIDTH * group.length());
  }

  private interface Edges<Out> {
    void apply(int fact, Out out);
  }

  private void connect(Node node) {
    for (Edge edge : node.edges()) {
      arrows(
          node,
          edge.target(),
          excerpt.kindOf(node, edge.target()),
          (fact, out) -> flow.normal(node.id(), edge.target().id(), fact, out));
    }
    excerpt
        .calleesAt(node)
        .forEach(
            callee ->
                arrows(
                    node,
                    callee.code().start(),
                    Picture.Kind.CALL,
                    (fact, out) -> flow.call(node.id(), callee.id(), fact, out)));
    excerpt.forEachReturn(
        node,
        (exit, site) ->
            arrows(
                exit,
                site,
                Excerpt.returnKind(exit),
                (fact, out) -> flow.returned(node.id(), exit.id(), site.id(), fact, out)));
  }

  private void arrows(Node from, Node to, Picture.Kind kind, Edges<Out> edges) {
    arrow(from, ZERO, to, ZERO, kind, "");
    IntConsumer follow =
        fact ->
            edges.apply(
                fact,
                receiver.apply((target, label) -> arrow(from, fact, to, target, kind, label)));
    follow.accept(ZERO);
    flow.forEachPossibleFact(from.id(), follow);
  }

  private void arrow(Node from, int fact, Node to, int target, Picture.Kind kind, String label) {
    Picture.Shape source = dot(from, fact);
    Picture.Shape sink = dot(to, target);
    if (source != null && sink != null) {
      picture.connect(
          source,
          sink,
          kind,
          label,
          source.form() == Picture.Form.EMPTY_DOT || sink.form() == Picture.Form.EMPTY_DOT);
    }
  }

  private Picture.@Nullable Shape dot(Node node, int fact) {
    return dots.get(new Cell(node, fact == ZERO ? null : flow.placeOf(node.id(), fact)));
  }
}
