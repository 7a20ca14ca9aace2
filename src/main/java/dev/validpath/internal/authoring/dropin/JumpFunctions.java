package dev.validpath.internal.authoring.dropin;

import heros.EdgeFunction;
import heros.edgefunc.EdgeIdentity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The path edges that end at one node and fact: a set of its method's contexts, with a jump
 * function for each if the problem is IDE. The set never changes, so most nodes share that of the
 * node before.
 */
final class JumpFunctions<Value> {
  /** Receives a context by its number. */
  interface Action<Value> {
    void accept(int context, EdgeFunction<Value> function);
  }

  private final int firstWord;
  private final long[] words;

  /** In the order of the contexts; empty for IFDS. */
  final List<EdgeFunction<Value>> functions;

  // What was last worked out about it. Others go by their serial numbers, so as not to keep them
  // alive.
  final long serial;
  long isLargerThan;
  long includes;
  @Nullable JumpFunctions<Value> afterIdentity;
  @Nullable Value value;

  JumpFunctions(long serial, Contexts contexts, List<EdgeFunction<Value>> functions) {
    this.serial = serial;
    firstWord = contexts.firstWord;
    words = contexts.words;
    this.functions = functions;
  }

  /** A set of contexts under construction, with room for a range of them. */
  static final class Contexts {
    private final int firstWord;
    private final long[] words;

    private Contexts(int firstWord, int endWord) {
      this.firstWord = firstWord;
      words = new long[endWord - firstWord];
    }

    static Contexts of(int context) {
      Contexts one = new Contexts(context / Long.SIZE, context / Long.SIZE + 1);
      one.add(context);
      return one;
    }

    void add(int context) {
      words[context / Long.SIZE - firstWord] |= 1L << context;
    }
  }

  Contexts emptyLike() {
    return new Contexts(firstWord, endWord());
  }

  Contexts union(JumpFunctions<Value> other) {
    Contexts both =
        new Contexts(Math.min(firstWord, other.firstWord), Math.max(endWord(), other.endWord()));
    for (int i = 0; i < both.words.length; i++) {
      both.words[i] = word(both.firstWord + i) | other.word(both.firstWord + i);
    }
    return both;
  }

  private int endWord() {
    return firstWord + words.length;
  }

  private long word(int index) {
    return index >= firstWord && index < endWord() ? words[index - firstWord] : 0;
  }

  boolean has(int context) {
    return (word(context / Long.SIZE) & 1L << context) != 0;
  }

  boolean hasAllOf(JumpFunctions<Value> other) {
    for (int i = 0; i < other.words.length; i++) {
      if ((other.words[i] & ~word(other.firstWord + i)) != 0) {
        return false;
      }
    }
    return true;
  }

  /** The first of its contexts from this one on, or -1. */
  int next(int from) {
    for (int index = Math.max(firstWord, from / Long.SIZE); index < endWord(); index++) {
      long left = words[index - firstWord] & (index == from / Long.SIZE ? -1L << from : -1L);
      if (left != 0) {
        return index * Long.SIZE + Long.numberOfTrailingZeros(left);
      }
    }
    return -1;
  }

  EdgeFunction<Value> functionOf(int context) {
    if (functions.isEmpty()) {
      return EdgeIdentity.v();
    }
    int position = Long.bitCount(word(context / Long.SIZE) & ~(-1L << context));
    for (int index = firstWord; index < context / Long.SIZE; index++) {
      position += Long.bitCount(words[index - firstWord]);
    }
    return functions.get(position);
  }

  /** Visits what is new or has grown since an earlier set, or everything if there is none. */
  void forEachSince(@Nullable JumpFunctions<Value> earlier, Action<Value> action) {
    int position = 0;
    int earlierPosition = 0;
    for (int index = firstWord; index < endWord(); index++) {
      long known = earlier == null ? 0 : earlier.word(index);
      for (long left = functions.isEmpty() ? word(index) & ~known : word(index);
          left != 0;
          left &= left - 1) {
        EdgeFunction<Value> function =
            functions.isEmpty() ? EdgeIdentity.v() : functions.get(position++);
        if (earlier == null
            || (known & Long.lowestOneBit(left)) == 0
            || earlier.functions.get(earlierPosition++) != function) {
          action.accept(index * Long.SIZE + Long.numberOfTrailingZeros(left), function);
        }
      }
    }
  }
}
