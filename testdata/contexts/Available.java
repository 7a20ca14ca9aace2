/** Sharir and Pnueli's example: only an invalid path leaves p without computing a*b again. */
public class Available {
  static int a;
  static int b;
  static int t;

  static void p() {
    if (a == 0) {
      a = a - 1;
      p();
      t = a * b;
    }
  }

  public static void main(String[] args) {
    a = Probe.input();
    b = Probe.input();
    t = a * b;
    p();
    Probe.see(t); // expect available-expressions={a*b} @heros={a*b} @functional={a*b} @callstring:value={a*b} @callstring:bounded={a*b} @goto={}
  }
}
