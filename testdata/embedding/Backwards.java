/** What BackwardTest and SceneProgramTest follow against the flow: only `kept` reaches use(). */
public class Backwards {
  static void use(int value) {}

  static int pass(int value) {
    return value;
  }

  static int source() {
    return 1;
  }

  public static void main(String[] args) {
    int kept = source();
    int dropped = source();
    int first = pass(kept);
    int second = pass(dropped);
    use(first);
    Probe.see(second); // expect linear-constants=1
  }
}
