import java.io.File;

/** A fault for each form of subject in a fingerprint. Each rule is broken. */
public class Subjects {
  int count;
  long total;
  Subjects next;
  static Subjects none() { return null; }

  public int called() { String s = null; return s.length(); }
  public int unboxed() { Integer n = null; return n; }
  public int fieldRead() { return none().count; }
  public void fieldWritten() { none().count = 1; }
  public int length() { int[] a = null; return a.length; }
  public int elementRead() { int[] a = null; return a[0]; }
  public void elementWritten() { int[] a = null; a[0] = 1; }
  public void thrown() { Error e = null; throw e; }
  public void locked() { Object o = null; synchronized (o) { count++; } }
  public Object constructed() { String s = null; return new File(s); }
  public int passed() { String s = null; return Integer.parseInt(s); }
  public int literal() { return Integer.parseInt(null); }
  public int field() { next = null; return next.count; }
  public int merged(boolean b) { return (b ? null : "x").length(); }
  public Runnable lambda() { return () -> none().called(); }
  public Object anonymous() { return new Object() { public int hashCode() { return none().count; } }; }
  public int equal(boolean b) {
    String s = null;
    if (b) return s.length();
    return -s.length();
  }

  static class Base { Base() { show(); } void show() {} }
  public static class Early extends Base { int size = 5; void show() { System.out.println(size); } }

  public int divided(int n) { int zero = 0; return n / zero; }
  public int indexed() { int[] a = new int[2]; return a[2]; }
  public int indexedNew() { return (new int[2])[3]; }
  public boolean masked(int n) { return (n & 7) > 7; }
  public boolean maskedLong() { return (total & 7) > 7; }
  public boolean narrowed(String s) { return (byte) s.indexOf("a", 1) > 200; }
  public boolean negative(int[] a) { return a.length < 0; }
  public boolean element(int[] a) { return (a[0] & 1) == 2; }
  public int flag() { boolean on = false; return on ? 1 : 0; }
}
