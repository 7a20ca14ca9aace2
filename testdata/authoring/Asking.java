import java.util.*;

/** The result of hasNext() is tested later, or not at all. */
public class Asking {
  static String kept(List<String> all) {
    Iterator<String> it = all.iterator();
    boolean more = it.hasNext();
    System.out.println(more);
    return more ? it.next() : "";
  }

  static String ignored(List<String> all) {
    Iterator<String> it = all.iterator();
    it.hasNext();
    return it.next(); // expect finding=has-next
  }

  static String replaced(List<String> all, boolean other) {
    Iterator<String> it = all.iterator();
    boolean more = it.hasNext();
    if (all.size() > 2) more = other;
    return more ? it.next() : ""; // expect finding=has-next
  }

  private static void skip(Iterator<String> it) {
    if (it.hasNext()) it.next();
  }

  static String usedUp(List<String> all) {
    Iterator<String> it = all.iterator();
    if (!it.hasNext()) return "";
    skip(it);
    return it.next(); // expect finding=has-next
  }
}
