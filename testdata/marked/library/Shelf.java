package library;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Type variables and elements. */
public class Shelf<T, U extends @Nullable Object> {
  private final List<T> items = new ArrayList<>();

  public void put(T item) {
    items.add(item);
  }

  public void tag(U tag) {}

  public T first() {
    return items.isEmpty() ? null : items.get(0); // violation
  }

  public U same(U tag) {
    return tag; // correct
  }

  public U none() {
    return null; // violation
  }

  public static void fill(Shelf<String, @Nullable String> shelf) {
    shelf.put(null); // violation
    shelf.tag(null); // correct
  }

  public static void fillStrict(Shelf<String, String> shelf) {
    shelf.tag(null); // violation
  }

  public static int total(List<@Nullable Integer> counts) {
    int total = 0;
    for (Integer count : counts) {
      total += count; // violation
    }
    return total;
  }

  public static int totalOfKnown(List<@Nullable Integer> counts) {
    int total = 0;
    for (Integer count : counts) {
      total += count == null ? 0 : count; // correct
    }
    return total;
  }

  public static String firstName(@Nullable String[] names) {
    return names[0]; // violation
  }

  public static int countNames(@Nullable String[] names) {
    return names.length; // correct
  }

  public static String firstNameIfAny(@Nullable String[] names) {
    return names[0] != null ? names[0] : ""; // correct
  }
}
