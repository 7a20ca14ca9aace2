/** Definitions and liveness, through calls and exceptions. */
public class BitVectors {
  static int kept;
  static int reset;

  static void clear() {
    reset = 0;
  }

  static void mayFail() {
    if (Probe.flip()) {
      throw new IllegalStateException();
    }
    kept = 5;
  }

  public static void main(String[] args) {
    int x = 1;
    kept = 1;
    reset = 1;
    if (Probe.flip()) {
      x = 2;
    }
    Probe.see(x); // expect reaching-definitions={x@18,x@22} live-variables={BitVectors.kept,x} @functional={BitVectors.kept,x}
    clear();
    int y = reset;
    Probe.see(y); // expect live-variables={BitVectors.kept,BitVectors.reset,y}
    Probe.see(reset); // expect reaching-definitions={BitVectors.reset@BitVectors:7}
    try {
      mayFail();
    } catch (IllegalStateException e) {
      Probe.see(kept); // expect reaching-definitions={BitVectors.kept@BitVectors:19}
    }
    int z = 3;
    while (true) {
      Probe.see(0); // expect live-variables={z}
      z++;
    }
  }
}
