package dev.validpath.internal.output.cli;

import dev.validpath.internal.core.location.Sources;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

final class SourcesOption {
  @Option(
      names = "--sources",
      paramLabel = "PATH",
      split = "${sys:path.separator}",
      description =
          "Folders or JARs of sources. The usual Maven and Gradle layouts are found without it.")
  List<Path> paths = new ArrayList<>();

  Sources find(InputOptions input) {
    return Sources.find(paths, input.inputs);
  }
}
