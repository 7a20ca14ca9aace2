import java.util.*;

public class NullsThroughTheJdk {
  public static void main(String[] args) {
    Probe.see(System.getProperty("none", null)); // expect nullness=maybe-null
    Probe.see(new String[2][0]); // expect nullness=clear
    Probe.see((new String[2])[0]); // expect nullness=maybe-null
    Arrays.asList("a", null).forEach(each -> Probe.see(each)); // expect nullness=maybe-null
    Probe.see("a".trim()); // expect nullness=clear
  }
}
