package dev.validpath.internal.query;

import dev.validpath.internal.core.ir.Procedure;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Why a solver says less than another at a point.
 *
 * @param callee the method whose calls it mixes up; null if there is no single one
 * @param string the call string that the two ways share
 * @param ways two ways to the callee that bring different values; none for the other kinds
 */
public record Imprecision(
    Kind kind, @Nullable Procedure callee, @Nullable CallPath string, List<Way> ways) {
  static final Imprecision NO_CALLS = new Imprecision(Kind.NO_CALLS, null, null, List.of());

  static final Imprecision EVERY_TARGET = new Imprecision(Kind.EVERY_TARGET, null, null, List.of());

  /** What the solver does. */
  public enum Kind {
    /** It enters by the first way, and returns by the second. */
    INVALID_PATH,
    MERGED_CONTEXTS,
    CONTEXT_LIMIT,
    NO_CALLS,
    EVERY_TARGET;

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** A stack of calls, with the values that it brings and the other way does not. */
  public record Way(CallPath calls, Map<String, String> values) {
    @Override
    public String toString() {
      return (calls.calls().isEmpty() ? "outside" : calls.toString())
          + (values.isEmpty() ? "" : " (" + Facts.spell(values) + ")");
    }
  }

  /** What the solver does, as the predicate of a sentence. */
  public String sentence() {
    String name = callee == null ? "" : callee.displayName();
    return switch (kind) {
      case NO_CALLS -> "analyses each method alone, so arguments and results are unknown";
      case EVERY_TARGET ->
          "follows each target of a virtual call, whichever receiver the caller passes";
      case CONTEXT_LIMIT -> "merges the contexts of " + name + " past --context-limit";
      case INVALID_PATH ->
          "takes an invalid path: into "
              + name
              + " from "
              + ways.get(0)
              + " and back to "
              + ways.get(1);
      case MERGED_CONTEXTS ->
          "merges two contexts of "
              + name
              + " in "
              + string
              + ": "
              + ways.get(0)
              + " and "
              + ways.get(1);
    };
  }
}
