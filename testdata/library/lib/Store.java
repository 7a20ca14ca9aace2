package lib;

import java.util.function.Consumer;

public class Store {
  private final Janitor janitor = new Janitor();

  public String find(int id) {
    janitor.housekeeping();
    return cached(id);
  }

  private String cached(int id) {
    return Index.lookUp(id);
  }

  public void save(String name) {
    Index.add(name);
  }

  public static boolean isBlank(String text) {
    return Index.lacks(text) || text.trim().isEmpty();
  }

  public static void demand(Object value) {
    if (value == null) {
      refuse();
    }
  }

  private static void refuse() {
    throw new IllegalStateException();
  }

  public static void visitMissing(Consumer<String> visitor) {
    visitor.accept(null);
  }

  static final class Index {
    static String lookUp(int id) {
      return id < 0 ? null : "found";
    }

    static int add(String name) {
      return name.length();
    }

    static boolean lacks(String text) {
      return text == null;
    }
  }

  static final class Janitor {
    void housekeeping() {}
  }
}
