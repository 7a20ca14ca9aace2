/** A superclass's initializer runs while its subclass already counts as initialized. */
public class InitializerOrder {
  static class Base {
    static {
      Probe.see(Derived.limit); // expect linear-constants=0|unknown
      Derived.preset = 9;
    }
  }

  static class Derived extends Base {
    static int limit = 6;
    static int preset;
    static int copy = preset;

    static {
      Probe.see(copy); // expect linear-constants=9|unknown
    }
  }

  public static void main(String[] args) {
    Probe.see(Derived.copy); // expect linear-constants=9|unknown
  }
}
