package dev.validpath.internal.solver.monotone;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import org.jspecify.annotations.Nullable;

/** A sequence of call nodes, interned in a trie so that equal ones are one object. */
final class CallString {
  private final @Nullable CallString prefix;
  private final int last;
  private final int length;
  private final Int2ObjectOpenHashMap<CallString> extensions = new Int2ObjectOpenHashMap<>(0);

  /** A new trie's empty string. */
  CallString() {
    this(null, -1);
  }

  private CallString(@Nullable CallString prefix, int last) {
    this.prefix = prefix;
    this.last = last;
    length = prefix == null ? 0 : prefix.length + 1;
  }

  CallString then(int call) {
    return extensions.computeIfAbsent(call, unused -> new CallString(this, call));
  }

  int length() {
    return length;
  }

  /** The calls, outermost first. */
  int[] calls() {
    int[] calls = new int[length];
    for (CallString at = this; at.prefix != null; at = at.prefix) {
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
