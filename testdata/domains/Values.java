/** Strings, switches, longs, nested loops, arrays and allocation sites. */
public class Values {
  static Object same(Object object) {
    return object;
  }

  static String greet(String name) {
    return "hello-" + name + 1;
  }

  static void after(int bound) {
    Probe.see(bound); // expect intervals=[100,102] @callstring:1=[100,102]
  }

  static int pick(int key) {
    switch (key) {
      case 1:
        return 10;
      case 2:
        return 20;
      default:
        return Probe.input();
    }
  }

  public static void main(String[] args) {
    Probe.see(greet("you")); // expect constants="hello-you1"
    Probe.see(pick(2)); // expect constants=20 states={20}
    Probe.see(pick(Probe.flip() ? 1 : 2)); // expect constants=unknown states={10,20} parity=unknown

    for (int i = 0; i < 10; i++) {
      for (long k = 0; k <= 5; k++) {
        Probe.see(i); // expect intervals=[0,9]
        Probe.see(k); // expect intervals=[0,5]
      }
    }
    int stride = 0;
    while (stride < 100) {
      stride += 3;
    }
    after(stride);
    int[] cells = new int[Probe.flip() ? 3 : 8];
    Probe.see(cells.length); // expect intervals=[3,8] sign=non-negative
    Probe.see((byte) Probe.input()); // expect intervals=[-128,127]

    Object one = same("one");
    same("other");
    Probe.see(one); // expect points-to={"one"}
  }
}
