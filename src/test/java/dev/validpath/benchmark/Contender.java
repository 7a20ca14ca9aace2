package dev.validpath.benchmark;

import it.unimi.dsi.fastutil.HashCommon;
import java.lang.ref.Reference;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * One way to solve a problem.
 *
 * @param digest reads a solution's values and sums them up, so that two can be compared; it is
 *     timed too
 */
record Contender<Solution>(String name, Supplier<Solution> solve, ToLongFunction<Solution> digest) {
  /** A run longer than this has warmed itself up, and is not repeated. */
  private static final double LONG_RUN_SECONDS = 5;

  private static final double WARM_UP_SECONDS = 2;

  record Score(String name, double seconds, double megabytes, long digest) {}

  /** The median of the runs after a warm-up, and the heap that a solution keeps alive. */
  Score measure(int repetitions) {
    Score first = run(true);
    if (first.seconds > LONG_RUN_SECONDS) {
      return first;
    }
    for (double spent = first.seconds; spent < WARM_UP_SECONDS; ) {
      spent += run(false).seconds;
    }
    double[] seconds =
        IntStream.range(0, repetitions)
            .mapToDouble(unused -> run(false).seconds)
            .sorted()
            .toArray();
    return new Score(
        name,
        (seconds[(repetitions - 1) / 2] + seconds[repetitions / 2]) / 2,
        first.megabytes,
        first.digest);
  }

  private Score run(boolean inspect) {
    long before = inspect ? liveBytes() : 0;
    long start = System.nanoTime();
    Solution solution = solve.get();
    try {
      long sum = digest.applyAsLong(solution);
      double seconds = (System.nanoTime() - start) / 1e9;
      return new Score(name, seconds, inspect ? (liveBytes() - before) / 1048576.0 : 0, sum);
    } finally {
      Reference.reachabilityFence(solution);
    }
  }

  private static long liveBytes() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  static long mix(long node, long fact, long value) {
    return HashCommon.murmurHash3(HashCommon.murmurHash3(node << 32 ^ fact) + value + 1);
  }
}
