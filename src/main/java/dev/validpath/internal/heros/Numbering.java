package dev.validpath.internal.heros;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Dense numbers for a user's objects, told apart by {@code equals}. */
final class Numbering<Item> {
  static final int ABSENT = -1;

  private final Object2IntOpenHashMap<Item> numbers = new Object2IntOpenHashMap<>(64, 0.5f);
  private final List<Item> items = new ArrayList<>();

  Numbering() {
    numbers.defaultReturnValue(ABSENT);
  }

  int add(Item item) {
    int known = numbers.putIfAbsent(item, items.size());
    if (known != ABSENT) {
      return known;
    }
    items.add(item);
    return items.size() - 1;
  }

  int find(@Nullable Object item) {
    return numbers.getInt(item);
  }

  Item get(int number) {
    return items.get(number);
  }
}
