package dev.validpath.internal.output.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.validpath.internal.support.Suggestions;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.RunLast;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code validpath} command. */
@Command(
    name = "validpath",
    description = "Finds faults that cross methods in JVM bytecode.",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:done, and no finding shown",
      "1:findings",
      "2:wrong usage or no usable input",
      "3:incomplete: something was skipped or a limit was hit"
    })
public final class Main {
  final List<Path> argumentFiles;

  private Main(List<Path> argumentFiles) {
    this.argumentFiles = argumentFiles;
  }

  public static void main(String[] args) {
    Relaunch.run(args).ifPresent(System::exit);
    PrintWriter out = new PrintWriter(new StandardOutput(), false, UTF_8);
    PrintWriter err = new PrintWriter(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    Terminal terminal = new Terminal(out, err, Terminal.standardErrorIsInteractive());
    // Otherwise a worker thread that runs out of memory prints a stack trace.
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> Failures.explain(failure, terminal));
    int status = ExitStatus.INCOMPLETE;
    try {
      status = run(args, terminal);
    } finally {
      // Left to itself the JVM would end a failed run with 1, which means findings.
      System.exit(Relaunch.exitStatus(status));
    }
  }

  /** Runs a command line without ending the JVM, and returns its exit status. */
  public static int run(String[] args, PrintWriter out, PrintWriter err) {
    return run(args, new Terminal(out, err, /* interactive= */ false));
  }

  private static int run(String[] given, Terminal terminal) {
    try {
      String[] args = ArgumentFiles.expand(given);
      CommandLine commandLine =
          new Main(ArgumentFiles.namedIn(given))
              .withCommands(args, terminal)
              .setOut(terminal.out())
              .setErr(terminal.err())
              .setCaseInsensitiveEnumValuesAllowed(true)
              .setExpandAtFiles(false);
      if (args.length == 0) {
        commandLine.usage(terminal.err());
        return ExitStatus.USAGE;
      }
      return new RunLast().execute(commandLine.parseArgs(args));
    } catch (ParameterException wrongUsage) {
      String command = wrongUsage.getCommandLine().getCommandSpec().qualifiedName();
      terminal.tell(explain(wrongUsage) + " (see '" + command + " --help')");
      return ExitStatus.USAGE;
    } catch (RuntimeException | Error failure) {
      Throwable cause = failure instanceof ExecutionException ? failure.getCause() : null;
      return Failures.explain(cause == null ? failure : cause, terminal);
    } finally {
      terminal.out().flush();
      terminal.err().flush();
    }
  }

  private static String explain(ParameterException wrongUsage) {
    // A mistyped option is also why a required one is missing.
    List<String> unmatched =
        wrongUsage instanceof UnmatchedArgumentException unknown
            ? unknown.getUnmatched()
            : wrongUsage.getCommandLine().getUnmatchedArguments();
    if (unmatched.isEmpty()) {
      return String.valueOf(wrongUsage.getMessage());
    }
    String word = unmatched.get(0);
    CommandSpec command = wrongUsage.getCommandLine().getCommandSpec();
    if (word.startsWith("-")) {
      return Suggestions.unknown(
          "option",
          word.replaceFirst("=.*", ""),
          command.options().stream().map(OptionSpec::longestName).toList());
    }
    return command.subcommands().isEmpty()
        ? String.valueOf(wrongUsage.getMessage())
        : Suggestions.unknown("command", word, command.subcommands().keySet());
  }

  /** Reading a command's options takes reflection, so a check leaves the others out. */
  private CommandLine withCommands(String[] args, Terminal terminal) {
    CommandLine commandLine = new CommandLine(this).addSubcommand(new CheckCommand(terminal));
    String command = args.length > 0 ? args[0] : "";
    if (command.equals(MergeCommand.NAME)) {
      return commandLine.addSubcommand(new MergeCommand(terminal));
    }
    return command.equals("check")
        ? commandLine
        : commandLine
            .addSubcommand(new FactsCommand(terminal))
            .addSubcommand(new CompareCommand(terminal))
            .addSubcommand(new GraphCommand(terminal))
            .addSubcommand(new ShapeCommand(terminal))
            .addSubcommand(new ExplainCommand(terminal));
  }

  /** Reads the version from the JAR's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"validpath " + version()};
    }
  }

  static String version() {
    return Objects.requireNonNullElse(
        Main.class.getPackage().getImplementationVersion(), "(unpackaged)");
  }
}
