/** An initializer that is certain to fail stops only the code that uses its class. */
public class FailsByValue {
  static class Broken {
    static int zero = 0;
    static int ratio = 1 / zero;
  }

  public static void main(String[] args) {
    Probe.see(1); // expect constants=1
    try {
      Probe.see(Broken.ratio); // expect constants=unreachable
    } catch (ExceptionInInitializerError e) {
      Probe.see(2); // expect constants=2
    }
  }
}
