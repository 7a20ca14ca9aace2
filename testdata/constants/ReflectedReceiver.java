/** A field that reflection sets may hold any object. */
public class ReflectedReceiver {
  interface Shape {
    int sides();
  }

  static class Square implements Shape {
    public int sides() {
      return 4;
    }
  }

  static class Triangle implements Shape {
    public int sides() {
      return 3;
    }
  }

  Shape shape = new Square();

  public static void main(String[] args) throws Exception {
    ReflectedReceiver holder = new ReflectedReceiver();
    ReflectedReceiver.class.getDeclaredField("shape").set(holder, new Triangle());
    Probe.see(holder.shape.sides()); // expect linear-constants=unknown
  }
}
