import java.util.Map;

/** One sure fault and one hint, for tests of the command line's options. */
public class Faulty {
  private static int size(String text) {
    return text.length(); // expect finding=null-dereference
  }

  public static void fails() {
    size(null);
  }

  public static void succeeds() {
    size("text");
  }

  public static int lookup(Map<String, String> map) {
    return map.get("key").length(); // expect hint=null-dereference
  }
}
