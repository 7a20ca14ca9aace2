package dev.validpath.internal.output.cli;

import dev.validpath.check.InputException;
import dev.validpath.internal.support.TextFiles;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Replaces each {@code @file} on a command line by the arguments in that file, much as {@code java}
 * does.
 */
public final class ArgumentFiles {
  private ArgumentFiles() {}

  public static String[] expand(String[] arguments) {
    return Stream.of(arguments)
        .flatMap(
            argument ->
                namesFile(argument)
                    ? read(Path.of(argument.substring(1))).stream()
                    : Stream.of(argument))
        .toArray(String[]::new);
  }

  public static List<Path> namedIn(String[] arguments) {
    return Stream.of(arguments)
        .filter(ArgumentFiles::namesFile)
        .map(argument -> Path.of(argument.substring(1)))
        .toList();
  }

  /** An input's own name may start with the sign too. */
  private static boolean namesFile(String argument) {
    return argument.length() > 1
        && argument.startsWith("@")
        && !new File(argument).exists()
        && new File(argument.substring(1)).exists();
  }

  private static List<String> read(Path file) {
    List<String> arguments = new ArrayList<>();
    int number = 0;
    for (String line : TextFiles.read(file).lines().toList()) {
      split(line, file + ":" + ++number, arguments);
    }
    return arguments;
  }

  private static void split(String line, String where, List<String> arguments) {
    StringBuilder word = null;
    char quote = 0;
    for (int i = 0; i < line.length(); i++) {
      char next = line.charAt(i);
      if (quote == 0 && next == '#' && word == null) {
        break;
      } else if (quote == 0 && Character.isWhitespace(next)) {
        if (word != null) {
          arguments.add(TextFiles.requireIntact(where, word.toString()));
        }
        word = null;
        continue;
      }
      word = word != null ? word : new StringBuilder();
      if (quote == 0 ? next == '"' || next == '\'' : next == quote) {
        quote = quote == 0 ? next : 0;
      } else if (quote != 0
          && next == '\\'
          && i + 1 < line.length()
          && (line.charAt(i + 1) == quote || line.charAt(i + 1) == '\\')) {
        word.append(line.charAt(++i));
      } else {
        word.append(next);
      }
    }
    if (quote != 0) {
      throw new InputException(where + ": a quote is not closed");
    } else if (word != null) {
      arguments.add(TextFiles.requireIntact(where, word.toString()));
    }
  }
}
