package dev.validpath.internal.cli;

import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.cli.console.ExitStatus;
import dev.validpath.internal.cli.console.Terminal;
import dev.validpath.internal.report.RuleHelp;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "explain", description = "Says what a rule means, with an example and its fix.")
final class ExplainCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "RULE",
      description =
          "null-dereference, uninitialized-read, division-by-zero, array-index or constant-condition.")
  String rule = "";

  @Mixin OutputOptions output = new OutputOptions();

  private final Terminal terminal;

  ExplainCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    RuleHelp help = RuleHelp.of(Rule.named(rule));
    InputOptions none = new InputOptions();
    output.validate(none);
    output.write(
        output.format == OutputOptions.Format.JSON ? help::writeJson : help::writeText,
        none,
        terminal);
    return ExitStatus.CLEAN;
  }
}
