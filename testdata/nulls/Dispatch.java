/** Each way in which the JVM finds a method or a field. */
public class Dispatch {
  private interface Named {
    default String name() {
      return null;
    }
  }

  private interface Titled extends Named {
    default String name() {
      return "title";
    }
  }

  private static class Plain implements Named {}

  private static class Both implements Named, Titled {}

  public static int defaults() {
    int fine = new Both().name().length();
    return fine + new Plain().name().length(); // expect finding=null-dereference
  }

  private static class Base {
    String label;

    String text() {
      return null;
    }
  }

  private static class Derived extends Base {
    String text() {
      return "text";
    }

    int inherited() {
      return super.text().length(); // expect finding=null-dereference
    }
  }

  public static int overridden() {
    Base base = new Derived();
    int fine = base.text().length();
    base = new Base();
    return fine + base.text().length(); // expect finding=null-dereference
  }

  public static int inheritedField() {
    Derived set = new Derived();
    ((Base) set).label = "label";
    return set.label.length() + new Derived().label.hashCode(); // expect finding=null-dereference
  }

  public static int twoObjects() {
    Base one = new Base();
    Base other = new Base();
    one.label = "one";
    Base alias = other;
    alias.label = "other";
    return one.label.length() + other.label.length();
  }

  private static class Outer {
    final Base inner = new Base();

    void fill() {
      inner.label = "filled";
    }
  }

  public static int nestedPaths() {
    Outer filled = new Outer();
    filled.fill();
    int fine = filled.inner.label.length();
    return fine + new Outer().inner.label.length(); // expect finding=null-dereference
  }

  private static Integer count(boolean known) {
    return known ? Integer.valueOf(1) : null;
  }

  public static int unboxing(boolean known) {
    return count(known); // expect finding=null-dereference
  }

  public static void throwing(boolean known) throws Exception {
    Exception failure = known ? new Exception() : null;
    throw failure; // expect finding=null-dereference
  }

  public static void storing(boolean known) {
    int[] cells = known ? new int[1] : null;
    cells[0] = 1; // expect finding=null-dereference
  }

  public static int refinedThroughCopies(boolean known) {
    Object value = count(known);
    Number copy = (Number) value;
    return copy == null ? 0 : value.hashCode();
  }

  public static int testedWhileOnTheStack(boolean known) {
    String text = known ? "text" : null;
    return Math.max(1, text == null ? 0 : text.length());
  }
}
