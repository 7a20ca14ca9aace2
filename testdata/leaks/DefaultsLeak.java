import java.util.*;

public class DefaultsLeak {
  static String secret() { return "SECRET"; }
  static void leak(Object o) { Probe.see(o); }
  public static void main(String[] args) throws Exception {
    Properties defaults = new Properties();
    Properties settings = new Properties(defaults);
    settings.setProperty("user", "u");
    defaults.setProperty("password", secret());
    leak(settings.getProperty("password")); // expect finding=tainted-flow
  }
}
