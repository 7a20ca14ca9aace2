/** Only a call graph that follows arrays knows the receiver. */
public class Stored {
  interface Shape {
    int sides();
  }

  static class Line implements Shape {
    public int sides() {
      return 1;
    }
  }

  static class Square implements Shape {
    public int sides() {
      return 4;
    }
  }

  static String unused() {
    String nothing = null;
    return nothing;
  }

  public static void main(String[] args) {
    Shape[] shapes = {new Line()};
    Shape other = new Square();
    Shape same = other;
    Probe.see(shapes[0].sides()); // expect linear-constants=unknown
    Probe.see(same.sides()); // expect linear-constants=4
  }
}
