package dev.validpath.internal.authoring.flow;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** Pairs of facts, in one sorted array. */
final class FactRelation {
  static final FactRelation EMPTY = new FactRelation(LongArrays.EMPTY_ARRAY);

  private final long[] pairs;

  private FactRelation(long[] pairs) {
    this.pairs = pairs;
  }

  /** Collects pairs. */
  static final class Builder {
    private final LongArrayList pairs = new LongArrayList();

    void add(int from, int to) {
      pairs.add((long) from << Integer.SIZE | to);
    }

    void add(IntList from, IntList to) {
      for (int i = 0; i < from.size(); i++) {
        for (int k = 0; k < to.size(); k++) {
          add(from.getInt(i), to.getInt(k));
        }
      }
    }

    FactRelation build() {
      long[] sorted = pairs.toLongArray();
      Arrays.sort(sorted);
      int size = 0;
      for (long pair : sorted) {
        if (size == 0 || sorted[size - 1] != pair) {
          sorted[size++] = pair;
        }
      }
      return size == 0
          ? EMPTY
          : new FactRelation(size == sorted.length ? sorted : Arrays.copyOf(sorted, size));
    }
  }

  /** Where the pairs of a fact start, for {@link #has} and {@link #target}. */
  int first(int from) {
    int found = Arrays.binarySearch(pairs, (long) from << Integer.SIZE);
    return found < 0 ? -found - 1 : found;
  }

  boolean has(int at, int from) {
    return at < pairs.length && pairs[at] >>> Integer.SIZE == from;
  }

  int target(int at) {
    return (int) pairs[at];
  }

  void forEachTarget(int from, IntConsumer action) {
    for (int at = first(from); has(at, from); at++) {
      action.accept(target(at));
    }
  }

  void forEachSource(IntConsumer action) {
    for (long pair : pairs) {
      action.accept((int) (pair >>> Integer.SIZE));
    }
  }
}
