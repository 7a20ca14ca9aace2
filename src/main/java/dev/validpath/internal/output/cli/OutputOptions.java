package dev.validpath.internal.output.cli;

import dev.validpath.check.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that writes a result. */
final class OutputOptions<Result> {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "One of the formats listed below. Default: text.")
  String format = OutputFormat.TEXT;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Write the result to this file, replacing it once the result is whole.")
  @Nullable Path file;

  private final List<OutputFormat<Result>> formats;

  OutputOptions(List<OutputFormat<Result>> formats) {
    this.formats = formats;
  }

  @Spec(Spec.Target.MIXEE)
  void listFormatsIn(CommandSpec command) {
    command.usageMessage().footer("%nFormats: " + names());
  }

  private String names() {
    return formats.stream().map(OutputFormat::name).collect(Collectors.joining(", "));
  }

  OutputFormat<Result> chosen() {
    return named(format, "--format");
  }

  OutputFormat<Result> named(String format, String option) {
    return formats.stream()
        .filter(each -> each.name().equalsIgnoreCase(format))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    option
                        + ": this command has no format "
                        + format.toLowerCase(Locale.ROOT)
                        + ", only "
                        + names()));
  }

  /** Refuses a wrong format or file before a long analysis rather than after. */
  void validate(InputOptions input) {
    new Destination(file).validate(chosen().name(), input);
  }

  void write(Result result, InputOptions input, Terminal terminal) {
    writeInstead(out -> chosen().printer().print(result, out), input, terminal);
  }

  /** Writes something else where the result would go. */
  void writeInstead(Content content, InputOptions input, Terminal terminal) {
    input.warnings.forEach(terminal::tell);
    new Destination(file).write(content, terminal);
  }
}
