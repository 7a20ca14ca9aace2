package shop.impl;

import java.util.ArrayList;
import java.util.List;

public class Excused {
  public static final class Unused {
    public Unused() {
      this(null);
    }

    Unused(String name) {
      name.length(); // medium
    }
  }

  public static final class Used {
    public Used() {
      this(null);
    }

    Used(String name) {
      name.length(); // high
    }

    public static Used make() {
      return new Used();
    }
  }

  public static final class Task implements Runnable {
    @Override
    public void run() {
      String name = null;
      name.length(); // high
    }

    public byte missing() {
      return Byte.valueOf(null); // high
    }

    @Override
    public String toString() {
      missing();
      return "";
    }
  }

  public static final class Query {
    private final List<String> fixed = made();
    private final List<String> given;

    public Query(List<String> given) {
      this.given = given;
    }

    private static List<String> made() {
      return java.util.Collections.checkedList(new ArrayList<>(), String.class).subList(0, 0);
    }

    public void resetFixed() {
      if (fixed == null) {
        fixed.clear(); // medium
      }
    }

    public void resetGiven() {
      if (given == null) {
        given.clear(); // high
      }
    }
  }

  @interface Test {}

  public static final class Checks {
    @Test
    public void rejectsBadText() {
      expect(null);
    }

    private void expect(String[] values) {
      int count = values.length; // medium
    }
  }
}
