package dev.validpath.internal.output.cli;

import dev.validpath.check.InputException;
import dev.validpath.check.Skipped;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.program.Omission;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.load.Loader;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.output.picture.HeapsAtLine;
import dev.validpath.internal.output.picture.PictureText;
import dev.validpath.internal.output.picture.ShapeReport;
import dev.validpath.internal.output.picture.Svg;
import dev.validpath.internal.shape.AssumedHeaps;
import dev.validpath.internal.shape.Heaps;
import dev.validpath.internal.shape.ShapeOptions;
import dev.validpath.internal.shape.Shapes;
import dev.validpath.internal.support.LimitExceeded;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "shape",
    description = {
      "Proves or fails to prove heap properties, and draws the heaps.",
      "Here --timeout is " + Shapes.DEFAULT_SECONDS + " seconds by default."
    },
    sortOptions = false,
    customSynopsis = "validpath shape [OPTIONS] --entry Class.method INPUT...")
final class ShapeCommand implements Callable<Integer> {
  private static final List<OutputFormat<ShapeReport>> FORMATS =
      List.of(
          new OutputFormat<>(OutputFormat.TEXT, ShapeReport::writeText),
          new OutputFormat<>(OutputFormat.JSON, ShapeReport::writeJson),
          new OutputFormat<>(OutputFormat.HTML, ShapeReport::writeHtml),
          new OutputFormat<>("svg", (report, out) -> out.write(Svg.of(report.picture()))),
          new OutputFormat<>(
              "dot", (report, out) -> new PictureText(report.picture()).writeDot(out)));

  @Option(
      names = "--assume",
      paramLabel = "SHAPE",
      description = "Prove an entry alone, for arguments that are any: ${COMPLETION-CANDIDATES}.")
  AssumedHeaps.@Nullable Kind assumed;

  @Option(
      names = "--require",
      paramLabel = "PROPERTY",
      split = ",",
      description = "Exit with 1 unless this is proved wherever it is reported, such as acyclic.")
  List<String> required = new ArrayList<>();

  @Option(
      names = "--at",
      paramLabel = "Class:LINE",
      description = "Show the heaps before this line.")
  @Nullable String line;

  @Option(names = "--steps", description = "With --at, show focus, update and coerce on one heap.")
  boolean inStages;

  @Option(
      names = "--vocabulary",
      paramLabel = "NAME",
      description = "reachability (default), or classic for the coarser shape graph.")
  Heaps.Naming naming = ShapeOptions.DEFAULT.naming();

  @Option(
      names = "--max-structures",
      paramLabel = "N",
      description = "Stop, with exit status 3, past this many. Default: ${DEFAULT-VALUE}.")
  int maxStructures = ShapeOptions.DEFAULT.maxStructures();

  @Mixin InputOptions input = new InputOptions();
  @Mixin OutputOptions<ShapeReport> output = new OutputOptions<>(FORMATS);

  private final Terminal terminal;

  ShapeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (input.entries.isEmpty()) {
      throw new InputException("shape needs --entry Class.method, which builds the heaps to prove");
    }
    if (maxStructures < 1) {
      throw new InputException("--max-structures must be at least 1");
    }
    if (inStages && line == null) {
      throw new InputException("--steps needs --at Class:LINE");
    }
    for (String property : required) {
      if (!ShapeReport.propertyNames().contains(property)) {
        throw new InputException(
            "--require: "
                + property
                + " is none of "
                + String.join(", ", ShapeReport.propertyNames()));
      }
    }
    output.validate(input);
    Program program;
    ShapeReport report;
    try (ProgressLine progress = ProgressLine.on(terminal)) {
      LoadOptions options = input.toLoadOptions(progress);
      program = Loader.load(options, Translation.LEAN);
      List<Node> statements = line == null ? null : HeapsAtLine.statements(program, line);
      progress.accept("following heaps");
      Shapes shapes =
          Shapes.of(
              program,
              new ShapeOptions(naming, maxStructures, assumed, progress),
              options.deadline());
      HeapsAtLine asked =
          statements == null
              ? null
              : inStages
                  ? HeapsAtLine.inStages(statements, shapes)
                  : HeapsAtLine.before(statements, shapes);
      report = new ShapeReport(program, shapes, assumed, asked, required);
    } catch (LimitExceeded e) {
      List<Skipped> skipped = List.of(new Omission("the analysis", e.reason()));
      if (output.chosen().name().equals(OutputFormat.JSON)) {
        output.writeInstead(out -> ShapeReport.writeUnfinished(skipped, out), input, terminal);
      }
      return terminal.statusAfter(skipped, ExitStatus.INCOMPLETE);
    }
    output.write(report, input, terminal);
    return terminal.statusAfter(
        program.skipped(), report.passes() ? ExitStatus.CLEAN : ExitStatus.FINDINGS);
  }
}
