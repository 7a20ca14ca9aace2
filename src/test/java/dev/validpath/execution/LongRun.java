package dev.validpath.execution;

import dev.validpath.internal.loading.Translation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What {@code scripts/soundness} runs. Its arguments are a count and the first seed. */
public final class LongRun {
  private static final int BATCH = 50;

  private LongRun() {}

  public static void main(String[] args) {
    int count = Integer.parseInt(args[0]);
    long firstSeed = Long.parseLong(args[1]);
    Tally tally = new Tally();
    Trial trial = new Trial(Translation.SCOPED, tally);
    IntStream.range(0, (count + BATCH - 1) / BATCH)
        .parallel()
        .map(batch -> batch * BATCH)
        .forEach(done -> check(trial, firstSeed + done, Math.min(BATCH, count - done)));

    List<Tally.Failure> failures = tally.failures();
    failures.stream().map(Tally.Failure::program).distinct().forEach(LongRun::printSource);
    failures.forEach(System.out::println);
    System.out.printf(
        "%d programs checked from seed %d, %d more crashed javac%n",
        tally.programs(), firstSeed, count - tally.programs());
    tally.totals().forEach(System.out::println);
    System.exit(failures.isEmpty() && tally.programs() > 0 ? 0 : 1);
  }

  private static void check(Trial trial, long firstSeed, int count) {
    try {
      Path folder = Files.createTempDirectory("soundness");
      try {
        trial.check(firstSeed, count, folder);
      } finally {
        delete(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    System.err.println("checked seeds " + firstSeed + " to " + (firstSeed + count - 1));
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  private static void printSource(GeneratedProgram program) {
    System.out.println("seed " + program.seed() + ":");
    List<String> lines = program.source().lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      System.out.printf("/* %3d */ %s%n", i + 1, lines.get(i));
    }
  }
}
