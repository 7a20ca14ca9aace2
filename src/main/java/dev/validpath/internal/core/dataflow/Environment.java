package dev.validpath.internal.core.dataflow;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable map from small integers to values, in which what is absent is bottom. */
public final class Environment<Value> {
  private static final Environment<Object> UNREACHED =
      new Environment<>(new int[] {-1}, new Object[] {""});

  private final int[] keys;
  private final Object[] values;
  private int hash;

  private Environment(int[] keys, Object[] values) {
    this.keys = keys;
    this.values = values;
  }

  /** The bottom of {@link #lattice}, which is below even the empty environment. */
  @SuppressWarnings("unchecked") // It holds no value.
  public static <Value> Environment<Value> unreached() {
    return (Environment<Value>) UNREACHED;
  }

  public boolean isReached() {
    return keys.length == 0 || keys[0] >= 0;
  }

  public int size() {
    return isReached() ? keys.length : 0;
  }

  public int keyAt(int position) {
    return keys[position];
  }

  @SuppressWarnings("unchecked") // Only values are ever stored.
  public Value valueAt(int position) {
    return (Value) values[position];
  }

  public Value get(int key, Value bottom) {
    int position = Arrays.binarySearch(keys, key);
    return position < 0 ? bottom : valueAt(position);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Environment<?> that
            && Arrays.equals(keys, that.keys)
            && Arrays.equals(values, that.values));
  }

  @Override
  public int hashCode() {
    if (hash == 0) {
      hash = 31 * Arrays.hashCode(keys) + Arrays.hashCode(values);
    }
    return hash;
  }

  @Override
  public String toString() {
    return isReached()
        ? IntStream.range(0, keys.length)
            .mapToObj(i -> keys[i] + "=" + values[i])
            .toList()
            .toString()
        : "unreached";
  }

  /** Environments, ordered key by key. */
  public static <Value> Lattice<Environment<Value>> lattice(Lattice<Value> values) {
    return new Lattice<>() {
      @Override
      public Environment<Value> bottom() {
        return unreached();
      }

      @Override
      public Environment<Value> join(Environment<Value> one, Environment<Value> other) {
        return merge(one, other, values::join);
      }

      @Override
      public Environment<Value> widen(Environment<Value> old, Environment<Value> next) {
        return merge(old, next, values::widen);
      }

      @Override
      public IntList excess(Environment<Value> state, Environment<Value> better) {
        IntList keys = new IntArrayList();
        for (int i = 0; i < state.size(); i++) {
          if (!values.isBelow(state.valueAt(i), better.get(state.keys[i], values.bottom()))) {
            keys.add(state.keys[i]);
          }
        }
        return keys;
      }

      @Override
      public Environment<Value> patched(
          Environment<Value> state, Environment<Value> other, IntSet keys) {
        Builder<Value> patched = new Builder<>(values, state.size());
        for (int i = 0; i < state.size(); i++) {
          if (!keys.contains(state.keys[i])) {
            patched.add(state.keys[i], state.valueAt(i));
          }
        }
        keys.forEach(key -> patched.add(key, other.get(key, values.bottom())));
        return patched.build(state);
      }

      private Environment<Value> merge(
          Environment<Value> one, Environment<Value> other, BinaryOperator<Value> operation) {
        if (!one.isReached() || !other.isReached() || one.equals(other)) {
          return one.isReached() ? one : other;
        }
        Builder<Value> merged = new Builder<>(values, one.size() + other.size());
        for (int i = 0, k = 0; i < one.size() || k < other.size(); ) {
          int order =
              i == one.size()
                  ? 1
                  : k == other.size() ? -1 : Integer.compare(one.keys[i], other.keys[k]);
          int key = order <= 0 ? one.keys[i] : other.keys[k];
          merged.add(
              key,
              order < 0
                  ? one.valueAt(i++)
                  : order > 0
                      ? other.valueAt(k++)
                      : operation.apply(one.valueAt(i++), other.valueAt(k++)));
        }
        return merged.build(one);
      }
    };
  }

  /** Collects the entries of an environment, and joins those with one key. */
  public static final class Builder<Value> {
    private final Lattice<Value> lattice;
    private int[] keys;
    private Object[] values;
    private int size;

    public Builder(Lattice<Value> lattice, int expected) {
      this.lattice = lattice;
      keys = new int[expected + 2];
      values = new Object[expected + 2];
    }

    /** Fastest when keys come in ascending order. */
    @SuppressWarnings("unchecked") // Only values are ever stored.
    public void add(int key, Value value) {
      if (value.equals(lattice.bottom())) {
        return;
      }
      int position =
          size == 0 || keys[size - 1] < key ? -size - 1 : Arrays.binarySearch(keys, 0, size, key);
      if (position >= 0) {
        values[position] = lattice.join((Value) values[position], value);
        return;
      }
      if (size == keys.length) {
        keys = Arrays.copyOf(keys, 2 * size);
        values = Arrays.copyOf(values, 2 * size);
      }
      int at = -position - 1;
      System.arraycopy(keys, at, keys, at + 1, size - at);
      System.arraycopy(values, at, values, at + 1, size - at);
      keys[at] = key;
      values[at] = value;
      size++;
    }

    /** Builds the environment, sharing whatever it has in common with a similar one. */
    public Environment<Value> build(Environment<Value> similar) {
      boolean sameKeys = Arrays.equals(keys, 0, size, similar.keys, 0, similar.keys.length);
      if (sameKeys && Arrays.equals(values, 0, size, similar.values, 0, size)) {
        return similar;
      }
      return new Environment<>(
          sameKeys ? similar.keys : Arrays.copyOf(keys, size), Arrays.copyOf(values, size));
    }
  }
}
