/** An initializer that reads or fills another class's array must run when the JVM runs it. */
public class SharedTables {
  static final class Box {
    final int[] cells = {3};
  }

  static class Settings {
    static final int[] LIMITS = {10};
    static final int[] COUNTS = {1};
    static final Box BOX = new Box();
    static final String NAME = String.valueOf(1);
  }

  static class Pool {
    static final int SIZE = Settings.LIMITS[0];
  }

  static class Boxed {
    static final int SIZE = Settings.BOX.cells[0];
  }

  static class Counter {
    static int unused;

    static {
      Settings.COUNTS[0] = 2;
    }
  }

  static class Plain {
    static int size = 7;
    static final String NAME = Settings.NAME;
  }

  public static void main(String[] args) {
    Settings.LIMITS[0] = 64;
    Probe.see(Pool.SIZE); // expect linear-constants=64|unknown
    Settings.BOX.cells[0] = 4;
    Probe.see(Boxed.SIZE); // expect linear-constants=4|unknown
    Probe.see(Settings.COUNTS[0]); // expect linear-constants=1|unknown
    Counter.unused++;
    Probe.see(Plain.size); // expect linear-constants=7
  }
}
