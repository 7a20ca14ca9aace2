package dev.validpath.internal.shape;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How the analysis is to run.
 *
 * @param maxStructures the count past which a run is given up
 * @param assumed what an entry's arguments are; null if nothing is known of them
 */
public record ShapeOptions(
    Heaps.Naming naming,
    int maxStructures,
    AssumedHeaps.@Nullable Kind assumed,
    Consumer<String> progress) {
  public static final ShapeOptions DEFAULT =
      new ShapeOptions(Heaps.Naming.REACHABILITY, 200_000, null, phase -> {});
}
