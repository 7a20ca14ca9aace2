import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/** Each mark names a reason that the line has, or with "!" one that it lacks. */
public class Reasons {
  @interface Nullable {}

  private final Map<String, String> names = new HashMap<>();
  private final String[] slots = new String[4];
  private boolean open;

  public void setOpen(boolean open) {
    this.open = open;
  }

  public int declared(@Nullable String text) {
    return text.length(); // reasons declared-nullable !no-origin !seldom-null
  }

  public int lookUp(String key) {
    return names.get(key).length(); // reasons seldom-null through-interface !set-before !loaded-data
  }

  public int lookUpAfterPut(String key, String other) {
    names.put(other, "");
    return names.get(key).length(); // reasons set-before !declared-nullable
  }

  public int loaded(java.io.Reader in) throws java.io.IOException {
    Properties settings = new Properties();
    settings.load(in);
    return settings.getProperty("host").length(); // reasons loaded-data !through-interface
  }

  public int header(java.io.BufferedReader in) {
    try {
      open = true;
      System.out.println("reading");
      return in.readLine().length();
    } catch (Exception e) {
      return 0;
    }
  }

  public int tested(String text) {
    if (text == null) {
      System.out.println("none");
    }
    return text.length(); // reasons arguments-decide !unlikely-step !callee-decides
  }

  public int told(String text, java.util.function.Consumer<String> log, Checks checks) {
    checks.require(text != null);
    return text.length(); // reasons unlikely-step
  }

  public interface Checks {
    void require(boolean condition);
  }

  public int branches(int count) {
    int[] sizes = null;
    if (count > 0) {
      sizes = new int[count];
    }
    return sizes.length; // reasons !long-path !in-clean-up
  }

  private String findName(String key) {
    String name = names.get(key);
    if (name == null) {
      return null;
    }
    return name.trim();
  }

  public int searched(String key) {
    return findName(key).length(); // reasons named-as-search callee-decides !out-of-range !common-origin
  }

  private String slot(int index) {
    if (index >= slots.length) {
      return null;
    }
    return "" + slots[index];
  }

  public int indexed(int index) {
    return slot(index).length(); // reasons out-of-range !named-as-search !arguments-decide
  }

  private String first() {
    return open ? null : "";
  }

  private String second() {
    return first();
  }

  private String third() {
    return second();
  }

  public int far() {
    return third().length(); // reasons long-path depends-on-flag !hidden-package !overridden-parameter
  }

  /** Looks things up for others. */
  public static class Registry {
    private static final Map<String, String> DEFAULTS = new HashMap<>();
    private final Map<Object, Object> entries = new HashMap<>();

    public Object get(Class<?> type) {
      return entries.get(type);
    }

    public String kindOf(String name) {
      if (name.isEmpty()) {
        return null;
      }
      if (name.equals("int")) {
        return "number";
      }
      return null;
    }

    public int defaulted(String key) {
      return DEFAULTS.get(key).length(); // reasons !other-class !keyed-by-class !handed-on
    }
  }

  public int byClass(Registry registry) {
    return registry.get(Runnable.class).hashCode(); // reasons keyed-by-class other-class !depends-on-flag
  }

  public Object parseKind(Registry registry, String name) {
    return new StringBuilder(registry.kindOf(name + "s")); // reasons handed-on !trusted-by-several
  }

  private static String unitOf(Object value) {
    return value instanceof Number ? "m" : null;
  }

  public int unit(Object value) {
    return unitOf(value).length();
  }

  /** A field that its class sets up, resets and tests. */
  public static class Session {
    private List<String> lines;
    private int state;

    public void start() {
      lines = new ArrayList<>();
    }

    public void reset() {
      lines = null;
      state++;
    }

    public int size() {
      return lines == null ? 0 : lines.size();
    }

    public String text() {
      return lines == null ? "" : lines.toString();
    }

    public void close() {
      lines.clear(); // reasons in-clean-up set-up-later tested-twice-in-class !checks-state !only-untested-use !mostly-trusted !tested-by-many
    }

    public void add(String line) {
      if (state > 3) {
        throw new IllegalStateException();
      }
      lines.add(line); // reasons checks-state !nearly-always-trusted
    }
  }

  public abstract static class Visitor {
    public abstract int visit(String name);
  }

  public static class Careful extends Visitor {
    @Override
    public int visit(String name) {
      return name == null ? 0 : 1;
    }
  }

  public static class Careless extends Visitor {
    @Override
    public int visit(String name) {
      return name.length(); // reasons no-origin overridden-parameter only-untested-use !tested-twice-in-class !set-up-later
    }
  }

  /** A result that one method tests and many trust. */
  public static class Trusted {
    private static String of(int n) {
      return n < 0 ? null : "n";
    }

    public boolean has(int n) { return of(n) != null; }
    public int a(int n) { return of(n).length(); } // reasons mostly-trusted trusted-by-several nearly-always-trusted
    public int b(int n) { return of(n).length(); }
    public int c(int n) { return of(n).length(); }
    public int d(int n) { return of(n).length(); }
    public int e(int n) { return of(n).length(); }
    public int f(int n) { return of(n).length(); }
    public int g(int n) { return of(n).length(); }
  }

  /** A result that many methods test. */
  public static class Tested {
    private static String of(int n) {
      return n < 0 ? null : "n";
    }

    public int forgets(int n) { return of(n).length(); } // reasons tested-by-many common-origin
    public int t1(int n) { return of(n) == null ? 0 : 1; }
    public int t2(int n) { return of(n) == null ? 0 : 2; }
    public int t3(int n) { return of(n) == null ? 0 : 3; }
    public int t4(int n) { return of(n) == null ? 0 : 4; }
    public int t5(int n) { return of(n) == null ? 0 : 5; }
    public int t6(int n) { return of(n) == null ? 0 : 6; }
    public int t7(int n) { return of(n) == null ? 0 : 7; }
    public int t8(int n) { return of(n) == null ? 0 : 8; }
    public int t9(int n) { return of(n) == null ? 0 : 9; }
    public int t10(int n) { return of(n) == null ? 0 : 10; }
    public int t11(int n) { return of(n) == null ? 0 : 11; }
    public int t12(int n) { return of(n) == null ? 0 : 12; }
    public int t13(int n) { return of(n) == null ? 0 : 13; }
    public int t14(int n) { return of(n) == null ? 0 : 14; }
    public int t15(int n) { return of(n) == null ? 0 : 15; }
    public int t16(int n) { return of(n) == null ? 0 : 16; }
    public int t17(int n) { return of(n) == null ? 0 : 17; }
  }

  @Nullable
  static String lowerCase(@Nullable String text) {
    if (text == null) {
      return null;
    }
    return text.toLowerCase();
  }

  @Nullable
  static String extension(String name) {
    if (name.isEmpty()) {
      return null;
    }
    return name.substring(1);
  }

  public int lowered(String key) {
    return lowerCase(names.get(key)).length(); // reasons declared-nullable
  }

  public int extended(String name) {
    return extension(name).length();
  }
}
