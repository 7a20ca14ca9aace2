import java.util.List;

/** A field that is always set can still be read before that, where its value is not followed. */
public class ReadBeforeSet {
  static class Base {
    static {
      Probe.see(Derived.name); // expect nullness=maybe-null
    }

    Base() {
      prepare();
    }

    void prepare() {}
  }

  static class Derived extends Base {
    static Object name = new Object();
    final Object part = new Object();

    @Override
    void prepare() {
      List.of(this).forEach(Derived::look);
    }

    void look() {
      Probe.see(part); // expect nullness=maybe-null
    }
  }

  static class Plain {
    final Object part = new Object();

    void look() {
      Probe.see(part); // expect nullness=clear
    }
  }

  public static void main(String[] args) {
    new Derived();
    List.of(new Plain()).forEach(Plain::look);
  }
}
