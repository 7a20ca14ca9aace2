public class LowBits {
  public static void main(String[] args) {
    int n = Probe.input();
    if (n % 2 == 1) {
      Probe.see(n); // expect parity=odd
    } else {
      // A negative odd number comes here too.
      Probe.see(n); // expect parity=unknown
    }
    if (0 == (1 & n)) {
      Probe.see(n); // expect parity=even
    } else {
      Probe.see(n); // expect parity=odd
    }
    if (n % 4 == 2) {
      Probe.see(n); // expect parity=even
    } else {
      Probe.see(n); // expect parity=unknown
    }
    if (n % 3 == 0 || (n & 2) == 0) {
      Probe.see(n); // expect parity=unknown
    }
    long wide = Probe.input();
    if (wide % 2 != 0) {
      Probe.see(wide); // expect parity=odd
    }
    int rest = n % 2;
    if (rest < 0) {
      Probe.see(n); // expect parity=odd
    }
    n = n + Probe.input();
    if (rest == 0) {
      Probe.see(n); // expect parity=unknown
    }
  }
}
