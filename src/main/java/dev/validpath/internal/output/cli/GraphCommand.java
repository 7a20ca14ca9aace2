package dev.validpath.internal.output.cli;

import static java.util.Objects.requireNonNull;

import dev.validpath.check.InputException;
import dev.validpath.check.Skipped;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.load.Loader;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.output.picture.Excerpt;
import dev.validpath.internal.output.picture.ExplodedPicture;
import dev.validpath.internal.output.picture.Picture;
import dev.validpath.internal.output.picture.PictureText;
import dev.validpath.internal.output.picture.SupergraphPicture;
import dev.validpath.internal.output.picture.Svg;
import dev.validpath.internal.output.picture.TabulationSteps;
import dev.validpath.internal.query.Analysis;
import dev.validpath.internal.query.Facts;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "graph",
    description = "Draws the supergraph, or with an analysis the exploded supergraph.",
    sortOptions = false,
    customSynopsis = "validpath graph [OPTIONS] --method Class.method (INPUT... | --demo)")
final class GraphCommand implements Callable<Integer> {
  /** The steps are recorded only for a page. */
  private record Drawn(Picture picture, @Nullable TabulationSteps steps, List<Skipped> skipped) {}

  private static final List<OutputFormat<Drawn>> FORMATS =
      List.of(
          new OutputFormat<>(
              OutputFormat.TEXT, (drawn, out) -> new PictureText(drawn.picture).writeText(out)),
          new OutputFormat<>(
              OutputFormat.JSON,
              (drawn, out) -> new PictureText(drawn.picture).writeJson(drawn.skipped, out)),
          new OutputFormat<>("dot", (drawn, out) -> new PictureText(drawn.picture).writeDot(out)),
          new OutputFormat<>("svg", (drawn, out) -> out.write(Svg.of(drawn.picture))),
          new OutputFormat<>(
              OutputFormat.HTML,
              (drawn, out) -> requireNonNull(drawn.steps).writeHtml(drawn.skipped, out)));

  @Option(names = "--demo", description = "Draw from a small bundled program in place of INPUT.")
  boolean demo;

  @Option(
      names = "--method",
      paramLabel = "Class.method",
      required = true,
      description = "The method to start from.")
  String method = "";

  @Option(
      names = "--analysis",
      paramLabel = "NAME",
      description =
          "An IFDS or IDE analysis, or a class on --analysis-path. With it, --format html steps through the solving.")
  @Nullable String analysisName;

  @Option(
      names = "--depth",
      paramLabel = "N",
      description = "Draw callees this many calls deep. Default: 2.")
  int depth = 2;

  @Option(names = "--hide-exceptional", description = "Leave out the edges that exceptions take.")
  boolean hidesExceptions;

  @Mixin AnalysisPathOption own = new AnalysisPathOption();
  @Mixin InputOptions input = new InputOptions();
  @Mixin OutputOptions<Drawn> output = new OutputOptions<>(FORMATS);

  private final Terminal terminal;

  GraphCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (depth < 0) {
      throw new InputException("--depth must not be negative");
    }
    Analysis analysis = analysisName == null ? null : own.analysis(analysisName, input);
    output.validate(input);
    boolean stepwise = output.chosen().name().equals(OutputFormat.HTML);
    if (stepwise && analysis == null) {
      throw new InputException(
          "--format html steps through the solving of an analysis; name one with --analysis");
    }
    Program program;
    Drawn drawn;
    try (ProgressLine progress = ProgressLine.on(terminal)) {
      LoadOptions options = input.toLoadOptions(demo, progress);
      program =
          Loader.load(
              options,
              analysis == null ? Translation.LEAN : analysis.translation(Translation.LEAN));
      List<Procedure> roots =
          Facts.methods(program, method).stream().filter(each -> each.id() >= 0).toList();
      if (roots.isEmpty()) {
        throw new InputException("no entry reaches " + method);
      }
      Excerpt excerpt = new Excerpt(program, roots, depth, hidesExceptions);
      if (analysis == null) {
        drawn = new Drawn(SupergraphPicture.of(excerpt), null, program.skipped());
      } else if (stepwise) {
        TabulationSteps steps = new TabulationSteps(excerpt, analysis, options.deadline());
        drawn = new Drawn(steps.picture(), steps, program.skipped());
      } else {
        drawn =
            new Drawn(
                ExplodedPicture.of(excerpt, analysis, options.deadline()), null, program.skipped());
      }
    }
    output.write(drawn, input, terminal);
    return terminal.statusAfter(program.skipped(), ExitStatus.CLEAN);
  }
}
