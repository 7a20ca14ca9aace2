import java.util.*;

public class EldestLeak {
  static String secret() { return "SECRET"; }
  static void leak(Object o) { Probe.see(o); }
  public static void main(String[] args) throws Exception {
    Map<String, String> cache = new LinkedHashMap<>() {
      @Override protected boolean removeEldestEntry(Map.Entry<String, String> e) {
        leak(e.getValue()); // expect finding=tainted-flow
        return false;
      }
    };
    cache.put("k", secret());
  }
}
