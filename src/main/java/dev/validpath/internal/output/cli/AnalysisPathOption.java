package dev.validpath.internal.output.cli;

import dev.validpath.analysis.CustomAnalysis;
import dev.validpath.check.InputException;
import dev.validpath.internal.check.custom.AnalysisLoader;
import dev.validpath.internal.check.custom.CustomAnalyses;
import dev.validpath.internal.query.Analysis;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** Where analyses of the user's own are loaded from. */
final class AnalysisPathOption {
  @Option(
      names = "--analysis-path",
      paramLabel = "PATH",
      split = "${sys:path.separator}",
      description =
          "JARs or folders with an analysis of your own, whose class --analysis then names. Their code is run.")
  List<Path> roots = new ArrayList<>();

  /** A built-in analysis by its name, or else the user's by its class. */
  Analysis analysis(String name, InputOptions input) {
    return roots.isEmpty() || Analysis.ALL.stream().anyMatch(each -> each.name().equals(name))
        ? Analysis.named(name)
        : CustomAnalyses.analysisOf(create(List.of(name), input, List.of()).get(0));
  }

  List<CustomAnalysis> create(
      List<String> classNames, InputOptions input, List<Path> alsoAnalysed) {
    if (roots.isEmpty() != classNames.isEmpty()) {
      throw new InputException(
          "give both --analysis-path and --analysis: the JAR and the class of your analysis");
    } else if (roots.isEmpty()) {
      return List.of();
    }
    AnalysisLoader loader =
        new AnalysisLoader(
            roots,
            Stream.of(input.inputs, input.libraries(), alsoAnalysed)
                .flatMap(List::stream)
                .toList());
    return classNames.stream().distinct().map(loader::create).toList();
  }
}
