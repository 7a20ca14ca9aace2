public class SitesInRecursion {
  static Object pass(Object value) {
    return Probe.flip() ? pass(value) : value;
  }

  public static void main(String[] args) {
    Probe.see(pass(new int[1]));
    Probe.see(pass(new Object()));
    Probe.see(pass(null)); // expect points-to={null} @callstring:bounded={null}
  }
}
