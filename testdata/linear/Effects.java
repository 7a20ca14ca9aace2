import java.util.ArrayList;
import java.util.List;

/** What keeps a constant, and what must lose it. */
public class Effects {
  static class Config {
    static int timeout = 30;
  }

  static class Cell {
    int value;

    Cell(int value) {
      this.value = value;
    }

    void set(int value) {
      this.value = value;
    }
  }

  static volatile int shared;
  static int counted;
  static int untouched;

  static long millis(int seconds) {
    return seconds * 1000L;
  }

  static void both(Cell one, Cell other) {
    one.value = 1;
    other.value = 2;
  }

  static void never() {
    throw new IllegalStateException();
  }

  static void unused() {
    Probe.see(1); // expect linear-constants=unreachable
  }

  public static void main(String[] args) {
    Probe.see(millis(Config.timeout)); // expect linear-constants=30000 @heros=30000
    byte small = 100;
    small += 100;
    Probe.see(small); // expect linear-constants=-56

    Cell a = new Cell(4);
    Cell b = new Cell(5);
    b.set(6);
    Probe.see(a.value); // expect linear-constants=4
    Probe.see(b.value); // expect linear-constants=6
    both(a, a);
    Probe.see(a.value); // expect linear-constants=2|unknown

    shared = 1;
    Probe.see(shared); // expect linear-constants=unknown

    List<Runnable> later = new ArrayList<>();
    later.add(() -> counted++);
    counted = 0;
    untouched = 7;
    later.forEach(Runnable::run);
    Probe.see(counted); // expect linear-constants=unknown
    Probe.see(untouched); // expect linear-constants=7

    never();
    Probe.see(2); // expect linear-constants=unreachable nullness=unreachable
  }
}
