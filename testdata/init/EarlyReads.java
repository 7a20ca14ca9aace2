import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads before the initializing write, beside deliberate uses of a default. */
public class EarlyReads {
  public static final class ThroughHelper {
    private final int size;
    private final int half;

    public ThroughHelper(int size) {
      half = halve();
      this.size = size;
    }

    private int halve() {
      return size / 2; // expect finding=uninitialized-read
    }
  }

  public abstract static class Base {
    protected Base() {
      register();
      describe();
    }

    abstract void register();

    abstract void describe();
  }

  public static final class BothRules extends Base {
    private final List<String> names = new ArrayList<>();
    private String title = "title";

    void register() {
      names.add("first"); // expect finding=uninitialized-read
    }

    void describe() {
      if (title != null) {
        Probe.see(title.length());
      }
    }
  }

  public enum Colour {
    RED;

    private static final Map<String, Colour> BY_NAME = new HashMap<>();

    Colour() {
      remember(this);
    }

    private static void remember(Colour colour) {
      BY_NAME.put(colour.name(), colour); // expect finding=uninitialized-read
    }
  }

  public static final class First {
    static final int COPY = Second.TWICE; // expect finding=uninitialized-read
    static int base = Probe.input();
  }

  public static final class Second {
    static final int TWICE = 2 * First.base; // expect finding=uninitialized-read
  }

  public static final class Deliberate {
    private int size;
    private int largest;
    private int hash;
    private List<String> lazy;

    public Deliberate(int[] values) {
      for (int value : values) {
        if (value > largest) {
          largest = value;
        }
      }
      add();
      Probe.see(hashCode());
      Probe.see(lazy().size());
      lazy = new ArrayList<>();
      hash = 17;
    }

    private void add() {
      Probe.see(size);
      size++;
    }

    private List<String> lazy() {
      if (lazy == null) {
        lazy = new ArrayList<>();
      }
      return lazy;
    }

    public int hashCode() {
      if (hash == 0) {
        hash = 31;
      }
      return hash;
    }
  }

  public static final class Copying {
    private final int depth;

    public Copying(Copying parent) {
      depth = parent.depth + 1;
    }
  }
}
