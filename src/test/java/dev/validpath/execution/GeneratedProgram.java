package dev.validpath.execution;

import dev.validpath.execution.rich.RichWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A Java program that always ends, with at most one call of {@code Probe.see} on each line. Its
 * source is a class in the default package, and a further file from each {@code package} line on.
 */
public record GeneratedProgram(long seed, String mainClass, String source) {
  private static final Pattern FILE = Pattern.compile("(?ms)^package ([\\w.]+);.*?class (\\w+)");

  /** Whether methods may call themselves, and class initializers may form cycles. */
  public enum Recursion {
    ALLOWED,
    NONE
  }

  public static GeneratedProgram of(long seed, Recursion recursion) {
    String mainClass = "Sample" + Long.toUnsignedString(seed);
    return new GeneratedProgram(
        seed, mainClass, new ProgramWriter(new Dice(seed), mainClass, recursion).write());
  }

  static GeneratedProgram rich(long seed) {
    String mainClass = "Rich" + Long.toUnsignedString(seed);
    return new GeneratedProgram(seed, mainClass, new RichWriter(new Dice(seed), mainClass).write());
  }

  /** Sources by top-level class. Each keeps its line numbers, so a number names one line. */
  Map<String, String> files() {
    Map<String, String> files = new LinkedHashMap<>();
    String name = mainClass;
    int start = 0;
    for (Matcher next = FILE.matcher(source); next.find(); ) {
      files.put(name, file(start, next.start()));
      name = next.group(1) + "." + next.group(2);
      start = next.start();
    }
    files.put(name, file(start, source.length()));
    return files;
  }

  private String file(int start, int end) {
    return source.substring(0, start).replaceAll("[^\n]", "") + source.substring(start, end);
  }

  /** The features that a line's comment names. */
  String featureAt(int line) {
    List<String> lines = source.lines().toList();
    String text = line > 0 && line <= lines.size() ? lines.get(line - 1) : "";
    int comment = text.indexOf("// ");
    return comment < 0 ? "no feature" : text.substring(comment + 3);
  }

  /** The name to give {@code --entry}. */
  public String entry() {
    return mainClass + ".main";
  }
}
