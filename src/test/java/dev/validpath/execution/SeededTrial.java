package dev.validpath.execution;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Compiles one generated program for each seed, and has it judged. */
abstract class SeededTrial {
  private static final int BATCH = 50;

  final List<String> faults = new ArrayList<>();
  private final Function<Long, String> nameOf;
  private final Function<Long, String> sourceOf;

  SeededTrial(Function<Long, String> nameOf, Function<Long, String> sourceOf) {
    this.nameOf = nameOf;
    this.sourceOf = sourceOf;
  }

  abstract void judge(String name, String source, Path folder)
      throws IOException, ReflectiveOperationException;

  abstract String totals();

  /** Takes a count of programs and the first seed, and returns the exit status. */
  final int runAndPrint(String[] args, Path folder)
      throws IOException, ReflectiveOperationException {
    Files.createDirectories(folder);
    long end = Long.parseLong(args[1]) + Long.parseLong(args[0]);
    for (long first = Long.parseLong(args[1]); first < end; first += BATCH) {
      run(first, Math.min(end, first + BATCH), folder);
    }
    faults.forEach(System.out::println);
    System.out.println(totals() + "; " + faults.size() + " faults");
    return faults.isEmpty() ? 0 : 1;
  }

  /** Tries the seeds from {@code first} up to {@code end}, each in a folder below this one. */
  final void run(long first, long end, Path parent)
      throws IOException, ReflectiveOperationException {
    Map<String, String> sources =
        LongStream.range(first, end).boxed().collect(Collectors.toMap(nameOf, sourceOf));
    for (Map.Entry<String, Path> program : Javac.compileInto(parent, sources).entrySet()) {
      judge(program.getKey(), sources.get(program.getKey()), program.getValue());
    }
  }
}
