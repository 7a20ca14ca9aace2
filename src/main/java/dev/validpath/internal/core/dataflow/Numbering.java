package dev.validpath.internal.core.dataflow;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Dense numbers for a user's objects, told apart by {@code equals}. */
public final class Numbering<Item> {
  public static final int ABSENT = -1;

  private final Object2IntOpenHashMap<Item> numbers = new Object2IntOpenHashMap<>(8, 0.5f);
  private final List<Item> items = new ArrayList<>();

  public Numbering() {
    numbers.defaultReturnValue(ABSENT);
  }

  public int add(Item item) {
    int known = numbers.putIfAbsent(item, items.size());
    if (known != ABSENT) {
      return known;
    }
    items.add(item);
    return items.size() - 1;
  }

  public int find(@Nullable Object item) {
    return numbers.getInt(item);
  }

  public Item get(int number) {
    return items.get(number);
  }

  public int size() {
    return items.size();
  }
}
