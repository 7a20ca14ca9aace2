/** What EmbeddingTest looks at through SootUp's own objects. */
public class Pipeline {
  abstract static class Shape {
    abstract int sides();
  }

  static class Line extends Shape {
    int sides() {
      return 1;
    }
  }

  static class Square extends Shape {
    int sides() {
      return 4;
    }
  }

  static int first(int one, int other) {
    return one;
  }

  static int pick(int x, boolean flag) {
    return first(x, flag ? 3 : x);
  }

  static void tick() {}

  static void done() {}

  public static void main(String[] args) {
    Probe.see(pick(7, Probe.flip())); // expect constants=7
    Shape shape = new Line();
    Probe.see(shape.sides()); // expect constants=1
    tick();
    tick();
    done();
  }
}
