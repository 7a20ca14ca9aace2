package dev.validpath.internal.output.picture;

import com.google.gson.Gson;
import dev.validpath.check.InputException;
import dev.validpath.check.Skipped;
import dev.validpath.internal.authoring.regions.Summary;
import dev.validpath.internal.core.dataflow.Numbering;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.core.solver.tabulation.TabulationObserver;
import dev.validpath.internal.output.report.Markup;
import dev.validpath.internal.query.Analysis;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.Resources;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a tabulation that can be seen in an exploded supergraph, as a page to go through.
 */
public final class TabulationSteps {
  public static final int MAX_STEPS = 2_000;

  /**
   * A path edge or a summary edge between two dots.
   *
   * @param id the same for an edge whose function grows
   */
  private record Edge(int id, int from, int to, String function) {}

  /**
   * What follows from taking one path edge from the worklist.
   *
   * @param taken null if that edge is not drawn, or the work comes from outside
   */
  private record Step(@Nullable Edge taken, List<Edge> pathEdges, List<Edge> summaries) {}

  private final ExplodedPicture drawing;
  private final Numbering<Object> ids = new Numbering<>();
  private final List<Step> steps = new ArrayList<>();
  private @Nullable Step current;

  /** Throws an {@link InputException} if there are too many steps. */
  public TabulationSteps(Excerpt excerpt, Analysis analysis, Deadline deadline) {
    drawing = ExplodedPicture.withoutSummaries(excerpt, analysis, deadline);
    drawing.exploded.replay().run(true, new Recorder());
  }

  private final class Recorder implements TabulationObserver<String> {
    @Override
    public void taken(PathEdge edge) {
      Edge drawn = drawn(edge, "");
      current = drawn == null ? null : open(drawn);
    }

    @Override
    public void reached(PathEdge edge, String function) {
      Edge drawn = drawn(edge, function);
      if (drawn != null) {
        current().pathEdges().add(drawn);
      }
    }

    @Override
    public void summarized(Summary edge, String function) {
      Edge drawn =
          between(
              edge,
              drawing.dot(edge.call(), edge.fact()),
              drawing.dot(edge.site(), edge.target()),
              function);
      if (drawn != null) {
        current().summaries().add(drawn);
      }
    }
  }

  private @Nullable Edge drawn(TabulationObserver.PathEdge edge, String function) {
    Supergraph graph = drawing.exploded.graph();
    return between(
        edge,
        drawing.dot(graph.start(graph.procedureOf(edge.node())), edge.entryFact()),
        drawing.dot(edge.node(), edge.fact()),
        function);
  }

  private @Nullable Edge between(
      Object edge, Picture.@Nullable Shape from, Picture.@Nullable Shape to, String function) {
    return from == null || to == null
        ? null
        : new Edge(ids.add(edge), from.id(), to.id(), function);
  }

  private Step current() {
    if (current == null) {
      current = open(null);
    }
    return current;
  }

  private Step open(@Nullable Edge taken) {
    if (steps.size() == MAX_STEPS) {
      throw new InputException(
          "solving these methods takes more than "
              + MAX_STEPS
              + " steps, too many to go through; lower --depth, or draw the result with --format svg");
    }
    Step step = new Step(taken, new ArrayList<>(), new ArrayList<>());
    steps.add(step);
    return step;
  }

  public Picture picture() {
    return drawing.picture;
  }

  public void writeHtml(List<Skipped> skipped, Writer out) throws IOException {
    Markup.writePage(
        "ValidPath tabulation",
        "<header><h1>ValidPath</h1><span>tabulation, step by step</span></header>\n"
            + Markup.caveats(skipped, List.of())
            + Resources.text(TabulationSteps.class, "steps.html")
                .replace("PICTURE", Svg.of(drawing.picture))
            + Markup.scripts(
                new Gson().toJson(steps), Resources.text(TabulationSteps.class, "steps.js")),
        out);
  }
}
