package dev.validpath.internal.check.nullness;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.validpath.internal.support.Resources;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A logistic model. The weights are whole hundredths, so a sum is the same on every machine.
 *
 * @param base the sum with no reason. It is shifted so that medium confidence starts at a sum of 0
 */
public record Weights(int base, Map<Reason, Integer> byReason) {
  public static final Weights FITTED = parse(Resources.text(Weights.class, "weights.tsv"));

  private static final double UNIT = 100;

  private static Weights parse(String table) {
    Map<String, Integer> rows =
        table
            .lines()
            .filter(line -> !line.startsWith("#"))
            .map(line -> line.split("\t", -1))
            .collect(Collectors.toMap(cells -> cells[0], cells -> Integer.valueOf(cells[1])));
    return new Weights(
        requireNonNull(rows.get("base")),
        Stream.of(Reason.values())
            .collect(
                Maps.toImmutableEnumMap(
                    reason -> reason, reason -> rows.getOrDefault(reason.id(), 0))));
  }

  public int of(Reason reason) {
    return byReason.getOrDefault(reason, 0);
  }

  public int sum(Set<Reason> reasons) {
    int sum = base;
    for (Reason reason : reasons) {
      sum += of(reason);
    }
    return sum;
  }

  /** From 0 to 1, and a half for a sum of 0. */
  public static double score(int sum) {
    return 1 / (1 + StrictMath.exp(-sum / UNIT));
  }
}
