package dev.validpath.release;

import dev.validpath.internal.output.cli.Main;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The commands and their options, as declared to picocli. {@link Choices} has their values. */
final class Options {
  private Options() {}

  static Promises ofProduct() throws IOException, ReflectiveOperationException {
    CommandLine root = new CommandLine(instantiate(Main.class));
    for (Class<?> type : Classes.ofProduct()) {
      Command command = type.getAnnotation(Command.class);
      // Only running it shows that Main has added a command.
      if (command != null
          && type != Main.class
          && !root.getSubcommands().containsKey(command.name())
          && Run.of(command.name(), "--help").status() == 0) {
        root.addSubcommand(instantiate(type));
      }
    }
    return of(root);
  }

  static Promises of(CommandLine root) {
    Promises promises = new Promises();
    describe(root.getCommandName(), root.getCommandSpec(), promises);
    root.getSubcommands()
        .forEach((name, command) -> describe(name, command.getCommandSpec(), promises));
    return promises;
  }

  /** The command is read and never run, so it can do without its collaborators. */
  private static Object instantiate(Class<?> command) throws ReflectiveOperationException {
    Constructor<?> constructor = command.getDeclaredConstructors()[0];
    constructor.setAccessible(true);
    return constructor.newInstance(
        Arrays.stream(constructor.getParameterTypes())
            .map(type -> Array.get(Array.newInstance(type, 1), 0))
            .toArray());
  }

  private static void describe(String command, CommandSpec spec, Promises promises) {
    promises.add(command, "command");
    for (OptionSpec option : spec.options()) {
      for (String name : option.names()) {
        String subject = command + " " + name;
        describe(subject, option, promises);
        if (option.initialValue() instanceof Number || option.initialValue() instanceof Boolean) {
          promises.add(subject, "default " + defaultOf(option));
        }
      }
    }
    for (int i = 0; i < spec.positionalParameters().size(); i++) {
      describe(command + " parameter " + i, spec.positionalParameters().get(i), promises);
    }
  }

  private static void describe(String subject, ArgSpec argument, Promises promises) {
    promises.add(subject, "arity " + argument.arity());
    promises.addIf(!argument.required(), subject, "optional");
    promises.addIf(argument.isMultiValue(), subject, "repeatable");
    // Splitting is no harmless gain: it would cut a file's name at its comma.
    String split = argument.splitRegex();
    promises.add(
        subject,
        split.isEmpty()
            ? "unsplit"
            : "split at " + (split.equals(File.pathSeparator) ? "path separator" : split));
  }

  /** Names the defaults that depend on the machine, so that the record does not. */
  private static String defaultOf(OptionSpec option) {
    String value =
        option.defaultValue() != null ? option.defaultValue() : "" + option.initialValue();
    if (option.longestName().equals("--threads")
        && value.equals("" + Runtime.getRuntime().availableProcessors())) {
      return "one per processor";
    }
    if (option.longestName().equals("--release")
        && value.equals("" + Runtime.version().feature())) {
      return "the running JVM's";
    }
    return value;
  }
}
