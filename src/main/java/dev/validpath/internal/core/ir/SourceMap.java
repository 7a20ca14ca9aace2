package dev.validpath.internal.core.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Where the lines of inlined Kotlin code come from. The compiler numbers them past the end of the
 * file, and explains the numbers in an SMAP, whose format is that of JSR 45.
 */
public record SourceMap(List<Range> ranges) {
  public static final SourceMap NONE = new SourceMap(List.of());

  /** Gives the call that inlined a line. It is preferred, as the function may be a library's. */
  private static final String CALLS = "KotlinDebug";

  private static final String FUNCTIONS = "Kotlin";

  private static final Pattern FILE = Pattern.compile("(\\+ )?(\\d{1,9}) (.*)");
  private static final Pattern LINES =
      Pattern.compile("(\\d{1,9})(?:#(\\d{1,9}))?(?:,(\\d{1,9}))?:(\\d{1,9})(?:,(\\d{1,9}))?");

  /** A line of a file, which is named below its source root. */
  public record Line(String file, int number) {}

  /** Each of so many source lines from the first became a run of lines from the output line on. */
  record Range(Line first, int count, int output, int run) {
    boolean covers(int line) {
      return line >= output && line - output < (long) count * run;
    }
  }

  static SourceMap parse(String text) {
    List<String> lines = text.lines().toList();
    return new SourceMap(
        Stream.of(CALLS, FUNCTIONS).flatMap(name -> stratum(name, lines).stream()).toList());
  }

  private static List<Range> stratum(String name, List<String> lines) {
    List<Range> ranges = new ArrayList<>();
    Map<Integer, String> files = new HashMap<>();
    int start = lines.indexOf("*S " + name);
    String section = "";
    int fileId = 0;
    for (int i = start + 1; start >= 0 && i < lines.size() && !lines.get(i).startsWith("*S"); i++) {
      Matcher file = FILE.matcher(lines.get(i));
      Matcher range = LINES.matcher(lines.get(i));
      if (lines.get(i).startsWith("*")) {
        section = lines.get(i);
      } else if (section.equals("*F") && file.matches()) {
        // For a file's path Kotlin writes the name of a class that was compiled from it.
        String path = file.group(1) != null && i + 1 < lines.size() ? lines.get(++i) : "";
        files.put(number(file, 2, 0), path.substring(0, path.lastIndexOf('/') + 1) + file.group(3));
      } else if (section.equals("*L") && range.matches()) {
        fileId = number(range, 2, fileId);
        String source = files.get(fileId);
        if (source != null) {
          ranges.add(
              new Range(
                  new Line(source, number(range, 1, 0)),
                  number(range, 3, 1),
                  number(range, 4, 0),
                  number(range, 5, 1)));
        }
      }
    }
    return ranges;
  }

  private static int number(Matcher match, int group, int ifAbsent) {
    return match.group(group) == null ? ifAbsent : Integer.parseInt(match.group(group));
  }

  /** The source of a line of the class file, if the map has it. */
  public Optional<Line> sourceOf(int line) {
    return ranges.stream()
        .filter(range -> range.covers(line))
        .findFirst()
        .map(
            range ->
                new Line(range.first.file, range.first.number + (line - range.output) / range.run));
  }
}
