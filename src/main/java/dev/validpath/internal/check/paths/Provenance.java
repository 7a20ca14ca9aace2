package dev.validpath.internal.check.paths;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where a value comes from, and how it has travelled.
 *
 * @param indirect whether it has been in a container, where flow functions do not follow it
 * @param doubtful whether a callee, on another of its paths, might have replaced it
 */
public record Provenance(
    Kind kind, Event origin, String note, @Nullable Hop last, boolean indirect, boolean doubtful) {
  /** What the origin is. */
  public enum Kind {
    CONSTANT,
    /** The first method has tested for it. */
    TESTED,
    /** A model or an annotation says that it may be null. */
    DECLARED,
    /** A field, a slot or a key that nothing has set. */
    UNSET
  }

  /** One move of the value. */
  public record Hop(Event event, Supplier<String> note, @Nullable Hop earlier) {}

  public static Provenance of(Kind kind, Event origin, String note) {
    return new Provenance(kind, origin, note, null, false, false);
  }

  public Provenance then(Event event, Supplier<String> move) {
    return new Provenance(kind, origin, note, new Hop(event, move, last), indirect, doubtful);
  }

  public Provenance throughContainer() {
    return new Provenance(kind, origin, note, last, true, doubtful);
  }

  Provenance doubted() {
    return new Provenance(kind, origin, note, last, indirect, true);
  }
}
