package dev.validpath.internal.query;

import dev.validpath.internal.core.ir.Procedure;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Why a solver says less than another at a point.
 *
 * @param callee the method whose calls it mixes up; null if it follows no call
 * @param string the call string that the two ways share
 * @param ways two ways to the callee that bring different values; none for the other kinds
 */
public record Imprecision(
    Kind kind, @Nullable Procedure callee, @Nullable CallPath string, List<Way> ways) {
  static final Imprecision NO_CALLS = new Imprecision(Kind.NO_CALLS, null, null, List.of());

  /** What the solver does. */
  public enum Kind {
    /** It enters by the first way, and returns by the second. */
    INVALID_PATH,
    MERGED_CONTEXTS,
    CONTEXT_LIMIT,
    NO_CALLS;

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** A stack of calls, with the values that it brings and the other way does not. */
  public record Way(CallPath calls, Map<String, String> values) {}
}
