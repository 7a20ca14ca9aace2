import java.util.*;

public class OwnProperties {
  static int n;
  public static void main(String[] args) throws Exception {
    Properties old = System.getProperties();
    System.setProperties(new Properties(old) {
      @Override public String getProperty(String k) { n = 5; return super.getProperty(k); }
    });
    n = 1;
    Integer.getInteger("fresh.size");
    Probe.see(n); // expect constants=5|unknown
    n = 2;
    Boolean.getBoolean("fresh.flag");
    Probe.see(n); // expect constants=5|unknown
    System.setProperties(old);
  }
}
