import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;

/** Which override runs depends on who calls, and on objects that take ways which are out of sight. */
public class Receivers {
  abstract static class Shape {
    abstract int sides();

    int corners() {
      return sides();
    }

    String name() {
      return "shape";
    }
  }

  static class Square extends Shape {
    int sides() {
      return 4;
    }
  }

  static class Triangle extends Shape {
    int sides() {
      return 3;
    }

    String name() {
      return null;
    }
  }

  static class Box {
    Shape shape;
  }

  static int count(Shape shape) {
    return shape.sides();
  }

  static int countTwice(Shape shape) {
    return 2 * count(shape);
  }

  static String nameOf(Shape shape) {
    return shape.name();
  }

  static int run(IntSupplier supplier) {
    return supplier.getAsInt();
  }

  public static void main(String[] args) {
    Probe.see(count(new Square())); // expect linear-constants=4 @heros=4 @callstring:1=4 @goto=unknown constants=4 intervals=[4,4]
    Probe.see(count(new Triangle())); // expect linear-constants=3 constants=3 states={3}
    Probe.see(countTwice(new Triangle())); // expect linear-constants=6 constants=6
    Probe.see(new Square().corners()); // expect linear-constants=4
    Probe.see(new Triangle().corners()); // expect linear-constants=3
    Probe.see(count(Probe.flip() ? new Square() : new Triangle())); // expect linear-constants=unknown
    Probe.see(nameOf(new Square())); // expect nullness=clear
    Probe.see(nameOf(new Triangle())); // expect nullness=maybe-null
    Probe.see(run(() -> 1)); // expect linear-constants=1
    Probe.see(run(() -> 2)); // expect linear-constants=2

    Box box = new Box();
    box.shape = new Square();
    List<Box> boxes = new ArrayList<>(List.of(box));
    boxes.get(0).shape = new Triangle();
    Probe.see(box.shape.sides()); // expect linear-constants=unknown

    Shape[] shapes = {new Square()};
    System.arraycopy(new Shape[] {new Triangle()}, 0, shapes, 0, 1);
    Probe.see(shapes[0].sides()); // expect linear-constants=unknown
  }
}
