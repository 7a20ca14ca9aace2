/** An initializer that touches nothing else can still fail, at the place that triggers it. */
public class FailedInitializer {
  static class Broken {
    static int parts;
    static int share = 12 / parts;
  }

  static int stage;

  static void work() {
    stage = 1;
    int share = Broken.share;
    stage = 2;
  }

  public static void main(String[] args) {
    try {
      work();
    } catch (LinkageError e) {
      Probe.see(stage); // expect linear-constants=1|unknown
    }
    Probe.see(stage); // expect linear-constants=1|unknown
  }
}
