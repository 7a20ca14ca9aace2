package dev.validpath.execution;

import dev.validpath.execution.Tally.Failure;
import dev.validpath.internal.load.options.Translation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What {@code scripts/soundness} runs. Its arguments are a family or {@code all}, a count and the
 * first seed; or {@code source}, a family and a seed.
 */
public final class LongRun {
  private static final int BATCH = 50;
  private static final int LINES_PER_FEATURE = 3;

  private LongRun() {}

  public static void main(String[] args) {
    if (args[0].equals("source")) {
      System.out.print(Family.named(args[1]).program(Long.parseLong(args[2])).source());
      return;
    }
    boolean passed = true;
    for (Family family :
        args[0].equals("all") ? List.of(Family.values()) : List.of(Family.named(args[0]))) {
      passed &= run(family, Integer.parseInt(args[1]), Long.parseLong(args[2]));
    }
    System.exit(passed ? 0 : 1);
  }

  private static boolean run(Family family, int count, long firstSeed) {
    Tally tally = new Tally();
    Trial trial = new Trial(family, Translation.SCOPED, tally);
    // Not the common pool, which the programs themselves wait for.
    ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      IntStream.range(0, (count + BATCH - 1) / BATCH)
          .map(batch -> batch * BATCH)
          .mapToObj(
              done ->
                  CompletableFuture.runAsync(
                      () -> check(trial, firstSeed + done, Math.min(BATCH, count - done)), pool))
          .toList()
          .forEach(CompletableFuture::join);
    } finally {
      pool.shutdownNow();
    }

    printByFeature(tally.failures());
    System.out.printf(
        "%s: %d programs checked from seed %d, %d more crashed javac%n",
        family, tally.programs(), firstSeed, count - tally.programs());
    tally.totals().forEach(System.out::println);
    return tally.failures().isEmpty() && tally.programs() > 0;
  }

  /** The feature with the most failing lines comes first. */
  private static void printByFeature(List<Failure> failures) {
    Map<String, Map<String, List<Failure>>> features = new TreeMap<>();
    for (Failure failure : failures) {
      features
          .computeIfAbsent(failure.feature(), unused -> new LinkedHashMap<>())
          .computeIfAbsent(
              failure.program().seed() + ":" + failure.line(), unused -> new ArrayList<>())
          .add(failure);
    }
    features.keySet().stream()
        .sorted(Comparator.comparingInt(feature -> -features.get(feature).size()))
        .forEach(
            feature -> {
              System.out.printf("%s, failing lines: %d%n", feature, features.get(feature).size());
              features.get(feature).values().stream()
                  .limit(LINES_PER_FEATURE)
                  .forEach(LongRun::printLine);
            });
  }

  private static void printLine(List<Failure> same) {
    System.out.println(
        "  " + same.get(0) + (same.size() > 1 ? " (and " + (same.size() - 1) + " more)" : ""));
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
}
