package dev.validpath.internal.authoring.dropin;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A read-only set of some facts of a node, which lists them without hashing any. */
final class FactSet<Fact> extends AbstractSet<Fact> {
  private final NodeTable<?, Fact, ?, ?> node;
  private final IntArrayList members;

  /** Takes their numbers in rising order. */
  FactSet(NodeTable<?, Fact, ?, ?> node, IntArrayList members) {
    this.node = node;
    this.members = members;
  }

  @Override
  public int size() {
    return members.size();
  }

  @Override
  public boolean contains(@Nullable Object fact) {
    return positionOf(fact) >= 0;
  }

  private int positionOf(@Nullable Object fact) {
    return Arrays.binarySearch(members.elements(), 0, members.size(), node.method.facts.find(fact));
  }

  private Fact at(int position) {
    return node.fact(members.getInt(position));
  }

  @Override
  public Iterator<Fact> iterator() {
    return inOrder(this::at);
  }

  private <Item> Iterator<Item> inOrder(IntFunction<Item> item) {
    return new Iterator<>() {
      private int position;

      @Override
      public boolean hasNext() {
        return position < members.size();
      }

      @Override
      public Item next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return item.apply(position++);
      }
    };
  }

  /** A read-only map from each fact to the value at its position. */
  <Value> Map<Fact, Value> to(List<Value> values) {
    return new AbstractMap<>() {
      @Override
      public @Nullable Value get(@Nullable Object fact) {
        int position = positionOf(fact);
        return position < 0 ? null : values.get(position);
      }

      @Override
      public boolean containsKey(@Nullable Object fact) {
        return contains(fact);
      }

      @Override
      public Set<Fact> keySet() {
        return FactSet.this;
      }

      @Override
      public Set<Map.Entry<Fact, Value>> entrySet() {
        return new AbstractSet<>() {
          @Override
          public int size() {
            return values.size();
          }

          @Override
          public Iterator<Map.Entry<Fact, Value>> iterator() {
            return inOrder(
                position ->
                    new AbstractMap.SimpleImmutableEntry<>(at(position), values.get(position)));
          }
        };
      }
    };
  }
}
