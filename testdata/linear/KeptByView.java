import java.util.Arrays;

/** A pure method runs nothing, but the list that it returns can call its elements. */
public class KeptByView {
  static int printed;

  @Override
  public String toString() {
    Probe.see(1); // expect linear-constants=1
    printed++;
    return "item";
  }

  public static void main(String[] args) {
    printed = 0;
    Arrays.asList(new KeptByView()).toString();
    Probe.see(printed); // expect linear-constants=1|unknown
  }
}
