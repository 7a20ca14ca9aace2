package dev.validpath.internal.output.cli;

import dev.validpath.internal.core.location.Sources;
import dev.validpath.internal.output.report.FindingsPage;
import dev.validpath.internal.output.report.ModuleReport;
import dev.validpath.internal.output.report.SarifReport;
import dev.validpath.internal.output.report.StoredReport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Writes one page and one SARIF file for all modules of a build. Only the plugins call it. */
@Command(name = MergeCommand.NAME, hidden = true)
final class MergeCommand implements Callable<Integer> {
  static final String NAME = "merge";

  /** One module's check. */
  static final class Part {
    @Option(names = "--module", required = true)
    String name = "";

    @Option(names = "--json", required = true)
    Path json = Path.of("");

    @Option(names = "--sources")
    List<Path> sources = new ArrayList<>();
  }

  @Option(names = "--title", required = true)
  String title = "";

  @Option(names = "--category", required = true)
  String category = "";

  @Option(names = "--html", required = true)
  Path html = Path.of("");

  @Option(names = "--sarif", required = true)
  Path sarif = Path.of("");

  @ArgGroup(exclusive = false, multiplicity = "0..*")
  List<Part> parts = new ArrayList<>();

  private final Terminal terminal;

  MergeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    List<ModuleReport> modules =
        parts.stream()
            .map(
                part ->
                    new ModuleReport(
                        part.name,
                        StoredReport.read(part.json),
                        Sources.find(part.sources, List.of())))
            .toList();
    new Destination(html).write(new FindingsPage(title, modules)::write, terminal);
    new Destination(sarif)
        .write(
            out -> new SarifReport(category, modules, Main.version()).write(out, terminal::tell),
            terminal);
    return ExitStatus.CLEAN;
  }
}
