import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The bulk operations of a concurrent map give their functions keys, values or entries. */
public class BulkLeak {
  static String secret() {
    return "SECRET";
  }

  static void send(Object what) {}

  public static void values() {
    ConcurrentHashMap<String, String> map = new ConcurrentHashMap<>();
    map.put("k", secret());
    map.forEachValue(1, value -> send(value)); // expect hint=tainted-flow
  }

  public static void entries() {
    ConcurrentHashMap<String, String> map = new ConcurrentHashMap<>();
    map.put("k", secret());
    map.forEachEntry(1, Map.Entry::getValue, value -> send(value)); // expect hint=tainted-flow
  }
}
