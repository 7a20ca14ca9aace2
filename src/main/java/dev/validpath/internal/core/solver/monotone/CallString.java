package dev.validpath.internal.core.solver.monotone;

import dev.validpath.internal.core.dataflow.Supergraph;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A sequence of call nodes, interned in a trie so that equal ones are one object. The calls by
 * which the outside world starts a program tell strings apart, but are not counted or listed: as in
 * the papers, {@code main} has the empty string.
 */
final class CallString {
  private final @Nullable CallString prefix;
  private final int last;
  private final int length;
  private final boolean truncated;
  private final Int2ObjectOpenHashMap<CallString> extensions = new Int2ObjectOpenHashMap<>(0);

  private CallString(@Nullable CallString prefix, int last, int length, boolean truncated) {
    this.prefix = prefix;
    this.last = last;
    this.length = length;
    this.truncated = truncated;
  }

  /** A new trie's empty string. */
  static CallString empty() {
    return new CallString(null, -1, 0, false);
  }

  /** The root of a new trie for strings that have lost their first calls. */
  static CallString truncated() {
    return new CallString(null, -1, 0, true);
  }

  CallString then(int call, Supergraph graph) {
    return extensions.computeIfAbsent(
        call,
        unused ->
            new CallString(
                this,
                call,
                graph.standsForOutside(graph.procedureOf(call)) ? length : length + 1,
                truncated));
  }

  int length() {
    return length;
  }

  boolean isTruncated() {
    return truncated;
  }

  /** The calls, outermost first. */
  int[] calls() {
    int[] calls = new int[length];
    for (CallString at = this; at.prefix != null && at.length > 0; at = at.prefix) {
      calls[at.length - 1] = at.last;
    }
    return calls;
  }

  int occurrences(int call) {
    int count = 0;
    for (CallString at = this; at.prefix != null; at = at.prefix) {
      count += at.last == call ? 1 : 0;
    }
    return count;
  }
}
