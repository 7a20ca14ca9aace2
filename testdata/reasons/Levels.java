import java.io.Closeable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.function.Consumer;

/** Each mark gives the confidence of the line's finding. */
public class Levels {
  @interface NonNull {}

  protected StringBuilder log;

  public void setLog(StringBuilder log) {
    this.log = log;
  }

  public void contradiction(Iterator<String> words) {
    if (log != null) {
      return;
    }
    while (words.hasNext()) {
      if (words.next().isEmpty()) {
        log.append("empty"); // high
      }
    }
  }

  public boolean slipInGuard(String text) {
    return text == null && text.isEmpty(); // high
  }

  public boolean slipInNeedlessGuard(java.util.function.Supplier<String> names) {
    String name = names.get();
    return name == null && name.isEmpty(); // not high
  }

  public int nullOnlyForNull(String digits) {
    return digits == null ? null : Integer.valueOf(digits); // not high
  }

  private final java.util.Map<String, java.util.Deque<String>> stacks = new java.util.HashMap<>();

  public int topOfAStackThatMayBeNew(String key) {
    return stacks.computeIfAbsent(key, unused -> new java.util.ArrayDeque<>()).peek().length(); // not high
  }

  public static final class Strict extends java.util.HashMap<String, String> {
    @Override
    public String put(String key, String value) {
      return super.put(key, java.util.Objects.requireNonNull(value));
    }
  }

  public void anyMap(java.util.Map<String, String> options) {
    options.put("verbose", null); // not shown
  }

  public static final class Tree {
    static final Tree NIL = new Tree();
    private Tree left;

    private Tree() {
      left = NIL; // not high
    }

    public Tree left() {
      return left;
    }
  }

  public void swallowed(Closeable in) {
    if (in == null) {
      try {
        in.close(); // not shown
      } catch (Exception ignored) {
        System.out.println("closed");
      }
    }
  }

  public String needlessTypeTest(String text) {
    return text instanceof String ? text.trim() : text.toString(); // not high
  }

  public abstract static class Wrapper {
    public Wrapper wrapped() {
      return null;
    }

    public int depth() {
      return wrapped().depth() + 1; // not high
    }
  }

  public static final class Matches extends ArrayList<String> {
    public String first() {
      return isEmpty() ? null : get(0);
    }
  }

  private static Matches collect(Iterable<String> all) {
    Matches found = new Matches();
    Consumer<String> add = found::add;
    all.forEach(add);
    return found;
  }

  private static Matches select(Iterable<String> all, String name) {
    if (name == null) {
      throw new IllegalArgumentException();
    }
    return collect(all);
  }

  public static int filledByCallback(Iterable<String> all) {
    return select(all, "body").first().length(); // not high
  }

  public Object ownLoader() {
    return Levels.class.getClassLoader().getParent(); // none
  }

  public static String rootOf(Class<?> type) {
    for (Class<?> each = type; each != null; each = each.getSuperclass()) {
      if (each.isInterface()) {
        return "";
      }
    }
    return type.getName(); // none
  }

  public static class Lenient extends java.util.HashMap<String, String> {
    private Lenient(int unused) {
      this((String) null);
    }

    public Lenient(String name) {
      put(name.trim(), ""); // not high
    }

    public Lenient() {
      putAll(null); // none
    }

    @Override
    public void putAll(java.util.Map<? extends String, ? extends String> more) {
      if (more != null) {
        super.putAll(more);
      }
    }
  }

  public static final class Defaulted {
    private int[] sizes;

    public Defaulted(boolean known) {
      if (known) {
        sizes = new int[3];
      }
      if (sizes == null) {
        sizes = new int[0];
      }
    }

    public int count() {
      return sizes.length; // not shown
    }
  }

  private static int width(@NonNull String label) {
    return label.length(); // none
  }

  public static int passesNull() {
    return width(null); // high
  }

  public static final class Link {
    private Object target;
    private final Closeable input;
    private final int twice;
    private final int once;

    public Link(Object target, Iterator<Closeable> inputs) {
      setTarget(target);
      twice = 2 * once();
      once = 4;
      input = inputs.next();
    }

    private int once() {
      return once; // high
    }

    public void setTarget(Object next) {
      announce(target, next); // none
      target = next;
    }

    private static void announce(Object old, Object next) {
      System.out.println(old + " to " + next);
    }
  }

  @interface Inject {}

  public static final class Injected {
    @Inject private Iterator<String> words;
    private final String first = words.next(); // medium
  }

  public static class Sized {
    final int size;

    protected Sized(String text) {
      size = text.length();
    }
  }

  public static final class Uninstantiable extends Sized {
    private Uninstantiable() {
      super(java.util.Objects.toString(new StringBuilder((String) null))); // medium
    }
  }

  public static final class Registry {
    static Registry current;
    Types types;

    public Registry() {
      current = this;
      types = new Types();
      types.load();
    }
  }

  static final class Types {
    int count;

    void load() {
      count = Registry.current.types.count + 1; // not shown
    }
  }

  public static class Table {
    public String find(String key) {
      return System.getProperty(key);
    }

    public void missing(String key) {
      throw new IllegalArgumentException(key);
    }

    public final String required(String key) {
      String text = find(key);
      if (text == null) {
        missing(key);
      }
      return text;
    }

    public int width(String key) {
      return required(key).length(); // not shown
    }
  }

  public static final class Users extends Table {
    @Override
    public void missing(String key) {
      throw new IllegalStateException("user " + key);
    }
  }

  public static final class Groups extends Table {
    @Override
    public void missing(String key) {
      throw new IllegalStateException("group " + key);
    }
  }

  public static final class Hosts extends Table {
    @Override
    public void missing(String key) {
      throw new IllegalStateException("host " + key);
    }
  }

  public static final class Envelope {
    private final Object inner;

    public Envelope() {
      this(null); // high
    }

    public Envelope(Object inner) {
      this.inner = java.util.Objects.requireNonNull(inner); // not shown
    }

    public static void demand(String text, int code) {
      if (text == null) {
        java.util.Objects.requireNonNull(text, "code " + code); // not shown
      }
    }
  }

  public static final class Copy {
    private Object current = this.first; // medium
    private Object first;

    public Copy() {
      first = new Object();
      current = first;
    }
  }

  public static final class Handler implements java.lang.reflect.InvocationHandler {
    private final Object proxy;
    private final String name;

    public Handler(ClassLoader loader, Class<?>[] types, String name) {
      proxy = java.lang.reflect.Proxy.newProxyInstance(loader, types, this);
      this.name = name;
    }

    @Override
    public Object invoke(Object target, java.lang.reflect.Method method, Object[] arguments) {
      return name.length(); // medium
    }
  }

  interface Event extends Iterable<String> {}

  static final class Token implements Event {
    @Override
    public Iterator<String> iterator() {
      return null;
    }
  }

  static final class Element extends ArrayList<String> implements Event {}

  public static boolean hasParts(Object event) {
    return ((Event) event).iterator().hasNext(); // medium
  }

  public static class Term {
    static final Term UNDEFINED = new Term();

    public Term[] parts() {
      return null;
    }

    public final Term first() {
      Term[] parts = parts();
      return parts != null ? parts[0] : UNDEFINED;
    }
  }

  public static final class Sum extends Term {
    private final Term[] parts;

    public Sum(Term... parts) {
      this.parts = parts;
    }

    @Override
    public Term[] parts() {
      return parts;
    }
  }

  // Only the state of `term` decides whether the receiver is the sentinel.
  public static Term innerFirst(Term term) {
    Term inner = term.first().parts()[0]; // not shown
    return new Sum(inner);
  }

  public static Term sentinelFirst() {
    Term inner = Term.UNDEFINED.parts()[0]; // high
    return new Sum(inner);
  }

  public static int asNumber(Object value) {
    if (value instanceof String || value == null) {
      return Integer.valueOf((String) value); // medium
    }
    return 0;
  }

  public static int testedTheWrongWay(String digits) {
    if (digits == null) {
      return Integer.parseInt(digits); // high
    }
    return 0;
  }

  public static int orderOfNothing(Comparable<String> other) {
    return other.compareTo(null); // medium
  }

  public static void clearBorder(javax.swing.UIDefaults defaults) {
    defaults.put("border", null); // none
  }

  public static void clearEntry(java.util.Hashtable<String, String> table) {
    table.put("border", null); // high
  }

  interface Named {
    String name();
  }

  static final class Dummy implements Named, Comparable<Named> {
    @Override
    public String name() {
      return null;
    }

    @Override
    public int compareTo(Named other) {
      return name().compareTo(other.name()); // medium
    }
  }

  public static final class Chain {
    private Object last;

    public Chain() {
      last = append();
    }

    private StringBuilder append() {
      StringBuilder previous = (StringBuilder) last; // none
      if (previous != null) {
        previous.append('>');
      }
      return new StringBuilder();
    }
  }
}
