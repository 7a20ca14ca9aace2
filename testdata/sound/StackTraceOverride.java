/** An exception's constructor calls fillInStackTrace. */
public class StackTraceOverride {
  static class Odd extends RuntimeException {
    public Throwable fillInStackTrace() { throw new IllegalStateException(); }
  }

  public static void main(String[] args) {
    try {
      throw new Odd();
    } catch (IllegalStateException e) {
      Probe.see(1); // expect linear-constants=1
    }
  }
}
