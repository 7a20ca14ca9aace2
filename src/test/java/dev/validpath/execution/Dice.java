package dev.validpath.execution;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** The seeded choices that make up one program. */
public final class Dice {
  /** A piece of source, written only if it is chosen. A weight of zero rules it out. */
  public record Option(int weight, Supplier<String> text) {}

  private final Random random;
  private int names;

  Dice(long seed) {
    // Neighbouring seeds would start Random on nearly the same number.
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  public static Option option(int weight, Supplier<String> text) {
    return new Option(weight, text);
  }

  public static Option option(boolean allowed, int weight, Supplier<String> text) {
    return new Option(allowed ? weight : 0, text);
  }

  public int below(int bound) {
    return random.nextInt(bound);
  }

  public boolean chance(int percent) {
    return below(100) < percent;
  }

  public <Item> Item pick(List<Item> items) {
    return items.get(below(items.size()));
  }

  public String pick(String... items) {
    return items[below(items.length)];
  }

  public String choose(Option... options) {
    int total = 0;
    for (Option option : options) {
      total += option.weight();
    }
    int index = 0;
    for (int left = below(total); left >= options[index].weight(); index++) {
      left -= options[index].weight();
    }
    return options[index].text().get();
  }

  public String freshName(String prefix) {
    return prefix + names++;
  }
}
