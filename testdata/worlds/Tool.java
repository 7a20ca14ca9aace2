/** What is a fault depends on who may call: anyone, or only an entry in a fresh JVM. */
public class Tool {
  static class Settings {
    static String home = "/";
  }

  interface Shape {
    int area();
  }

  static class Square implements Shape {
    public int area() {
      return Settings.home.length();
    }
  }

  static class NeverMade implements Shape {
    public int area() {
      String none = null;
      return none.length(); // expect finding=null-dereference
    }
  }

  private static String mode;

  private static Shape shape() {
    return new Square();
  }

  public static void main(String[] args) {
    shape().area();
    run();
  }

  public static void configured() {
    mode = "fast";
    run();
  }

  public static void run() {
    Probe.see(mode.length());
  }

  public static int unused() {
    int[] none = null;
    return none.length; // expect finding=null-dereference
  }
}
