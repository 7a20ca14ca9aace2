import java.util.*;

public class SetFromMap {
  static String secret() { return "SECRET"; }
  static void leak(Object o) { Probe.see(o); }
  public static void main(String[] args) throws Exception {
    Map<String, Boolean> backing = new HashMap<>();
    Collection<String> set = Collections.newSetFromMap(backing);
    Collections.addAll(set, secret());
    Iterable<String> keys = backing.keySet();
    keys.spliterator().tryAdvance(k -> leak(k)); // expect finding=tainted-flow
  }
}
