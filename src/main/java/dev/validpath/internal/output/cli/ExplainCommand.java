package dev.validpath.internal.output.cli;

import dev.validpath.internal.check.Rules;
import dev.validpath.internal.output.report.RuleHelp;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "explain", description = "Says what a rule means, with an example and its fix.")
final class ExplainCommand implements Callable<Integer> {
  private static final List<OutputFormat<RuleHelp>> FORMATS =
      List.of(
          new OutputFormat<>(OutputFormat.TEXT, RuleHelp::writeText),
          new OutputFormat<>(OutputFormat.JSON, RuleHelp::writeJson));

  @Parameters(
      paramLabel = "RULE",
      completionCandidates = RuleNames.class,
      description = "One of: ${COMPLETION-CANDIDATES}.")
  String rule = "";

  @Mixin OutputOptions<RuleHelp> output = new OutputOptions<>(FORMATS);

  private final Terminal terminal;

  ExplainCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    RuleHelp help = RuleHelp.of(Rules.named(rule));
    InputOptions none = new InputOptions();
    output.validate(none);
    output.write(help, none, terminal);
    return ExitStatus.CLEAN;
  }
}
