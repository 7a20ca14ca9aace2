package dev.validpath.internal.cli;

import dev.validpath.check.InputException;
import dev.validpath.internal.cli.console.AtomicFile;
import dev.validpath.internal.cli.console.Content;
import dev.validpath.internal.cli.console.Terminal;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that writes a result. */
final class OutputOptions {
  enum Format {
    TEXT,
    JSON,
    SARIF,
    HTML,
    DOT,
    SVG
  }

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "text (default) or json; also sarif for check, html for check, compare and shape, and dot or svg for graph and shape.")
  Format format = Format.TEXT;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Write the result to this file, replacing it once the result is whole.")
  @Nullable Path file;

  /** Refuses a hopeless or harmful {@code --output} before a long analysis rather than after. */
  void validate(InputOptions input, Format... further) {
    List<Format> offered =
        Stream.concat(Stream.of(Format.TEXT, Format.JSON), Stream.of(further)).toList();
    if (!offered.contains(format)) {
      throw new InputException(
          ("this command has no format "
                  + format
                  + ", only "
                  + offered.stream().map(Format::name).collect(Collectors.joining(", ")))
              .toLowerCase(Locale.ROOT));
    }
    if (file == null) {
      return;
    }
    if (Files.isDirectory(file)) {
      throw cannotWrite("it is a folder");
    }
    if (!Files.exists(file)) {
      Path folder = file.toAbsolutePath().getParent();
      if (folder == null || !Files.isDirectory(folder)) {
        throw cannotWrite("its folder does not exist");
      }
    } else if (isAmong(file, input.inputs) || isAmong(file, input.libraries())) {
      throw cannotWrite("it is also an input");
    }
  }

  void write(Content content, InputOptions input, Terminal terminal) {
    input.warnings.forEach(terminal::tell);
    try {
      if (file != null) {
        AtomicFile.replace(file, content);
        return;
      }
      content.writeTo(terminal.out());
    } catch (AccessDeniedException e) {
      throw cannotWrite("permission denied");
    } catch (IOException e) {
      throw cannotWrite(String.valueOf(e.getMessage()));
    }
    if (terminal.out().checkError()) {
      throw cannotWrite("it is closed or full");
    }
  }

  private boolean isAmong(Path existing, List<Path> paths) {
    try {
      for (Path path : paths) {
        if (Files.exists(path) && Files.isSameFile(existing, path)) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      throw cannotWrite(String.valueOf(e.getMessage()));
    }
  }

  private InputException cannotWrite(String reason) {
    return new InputException(
        "cannot write " + (file == null ? "standard output" : file) + ": " + reason);
  }
}
