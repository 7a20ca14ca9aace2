/** Checked without Library's class, and with version-1.models in its place. */
public class Modelled {
  public int found(Library l) { return l.find("k").length(); } // reported
  public int foundAfterHas(Library l) { return l.has("k") ? l.find("k").length() : 0; }
  public int foundUnlessAbsent(Library l) { return l.isAbsent("k") ? 0 : l.find("k").length(); }
  public int peeked(Library l) { return l.peek().length(); } // reported
  public int known() { return Library.setting("home").length(); }
  public int unknown() { return Library.setting("other").length(); } // reported
  public int overruled() { return System.getenv("HOME").length(); }
  public int same(Library l) { String s = l.find("k"); return Library.same(s) == null ? 0 : s.length(); }
  public void taken() { Library.take("a", null); } // reported
  public Object made() { return new Library(null); } // reported
  public int present(Library l) { String s = l.find("k"); Library.present(s); return s.length(); }
  public int required(Library l) { String s = l.find("k"); Library.require(s != null); return s.length(); }
  public int forbidden(Library l) { String s = l.find("k"); Library.forbid(s == null); return s.length(); }
  public int set(Library l) { String s = l.find("k"); return Library.isSet(s) ? s.length() : 0; }
  public int blank(Library l) { String s = l.find("k"); return Library.isBlank(s) ? 0 : s.length(); }
  public int aborted(String s) { if (s == null) Library.abort(); return s.length(); }
  public void described() { Task task = new Task(); task.name = null; Library.describe(task); }

  private static final class Task {
    private String name = "";
    @Override public String toString() { return name.trim(); } // reported
  }
}

class Library {
  Library(Object value) {}
  native String find(String key);
  native String peek();
  native boolean has(String key);
  native boolean isAbsent(String key);
  static native String setting(String name);
  static native Object same(Object value);
  static native void take(Object one, Object[] more);
  static native void present(Object value);
  static native void require(boolean holds);
  static native void forbid(boolean holds);
  static native boolean isSet(String text);
  static native boolean isBlank(String text);
  static native void abort();
  static native void describe(Object value);
}
