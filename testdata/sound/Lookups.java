import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;

/** A constant name exposes that member alone. */
public class Lookups {
  private static final String NAME = "size";
  static int calls;
  static int untouched;
  static int built;
  private int size = 1;
  private int other = 2;
  private final int fixed;

  static class Made {
    Made() { built = 1; }
  }

  Lookups(int fixed) { this.fixed = fixed; }

  private static void count() { calls++; }

  static void neverLookedUp() {
    untouched = 9;
    Probe.see(0); // expect linear-constants=unreachable
  }

  public static void main(String[] args) throws Throwable {
    Lookups box = new Lookups(3);
    box.getClass().getDeclaredField(NAME).setInt(box, 5);
    Probe.see(box.size); // expect linear-constants=unknown
    Probe.see(box.other); // expect linear-constants=2
    Field fixed = Lookups.class.getDeclaredField("fixed");
    fixed.setAccessible(true);
    fixed.set(box, 4);
    Probe.see(box.fixed); // expect linear-constants=unknown
    calls = 0;
    MethodHandles.lookup().findStatic(Lookups.class, "count", MethodType.methodType(void.class)).invoke();
    Probe.see(calls); // expect linear-constants=unknown
    built = 0;
    Class.forName(Made.class.getName()).getDeclaredConstructor().newInstance();
    Probe.see(built); // expect linear-constants=unknown
    Probe.see(untouched); // expect linear-constants=0
  }
}
