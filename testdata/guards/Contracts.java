import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;

/** What callees promise, inferred from their code, beside the calls that the promise misses. */
public class Contracts {
  private static String find(int key) {
    return key < 0 ? null : "found";
  }

  private static boolean isPresent(Object value) {
    return value != null && !"".equals(value);
  }

  private static <T> T checked(T value) {
    if (value == null) {
      throw new IllegalArgumentException();
    }
    return value;
  }

  private static void requirePositive(int number) {
    if (number <= 0) {
      throw new IllegalArgumentException();
    }
  }

  public static int trueImpliesNonNull(int key) {
    String s = find(key);
    return isPresent(s) ? s.length() : 0;
  }

  public static int falseImpliesNothing(int key) {
    String s = find(key);
    return isPresent(s) ? 0 : s.length(); // expect finding=null-dereference
  }

  public static int throughACheck(int key) {
    return checked(find(key)).length();
  }

  public static int numericPrecondition(int key) {
    requirePositive(key);
    return find(key).length();
  }

  public static int offByOne(int key) {
    requirePositive(key);
    return find(key - 2).length(); // expect finding=null-dereference
  }

  private static String upper(String s) {
    return s == null ? null : s.toUpperCase();
  }

  public static int callersNullIsNoOrigin(String s) {
    return upper(s).length();
  }

  public static int ranges(int n) {
    String s = n > 5 ? "many" : null;
    return n > 10 ? s.length() : 0;
  }

  public static int overlappingRanges(int n) {
    String s = n > 10 ? "many" : null;
    return n > 5 ? s.length() : 0; // expect finding=null-dereference
  }

  public static int loopThatAlwaysRuns() {
    String last = null;
    for (int i = 0; i < 3; i++) {
      last = "turn";
    }
    return last.length();
  }

  public static int asserted(int key) {
    String s = find(key);
    assert s != null;
    return s.length();
  }

  public static int withoutShortCircuit(String s, boolean wanted) {
    return s != null & wanted ? s.length() : 0;
  }

  private final Map<String, String> names = new HashMap<>();
  private final Queue<String> waiting = new ArrayDeque<>();

  private String nameOf(String key) {
    return names.get(key);
  }

  public boolean isShort(String key) {
    String name = nameOf(key);
    return name != null && name.length() < 4;
  }

  public int othersTestThisResult(String key) {
    return nameOf(key).length(); // expect finding=null-dereference
  }

  public int idioms(String key) {
    names.put(key, "name");
    return names.get(key).length() + (waiting.isEmpty() ? 0 : waiting.poll().length());
  }
}
