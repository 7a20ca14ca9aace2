package lessons;

/** Three questions, each of which needs a stronger way of telling calls apart. */
public final class Contexts {
  private static int depth;
  private static int mark;

  private Contexts() {}

  private static int twice(int n) {
    return 2 * n;
  }

  private static int twiceTheNext(int n) {
    return twice(n + 1);
  }

  private static void descend() {
    if (Math.random() < 0.5) {
      depth = depth + 1;
      descend();
      depth = depth - 1;
    }
    mark = 10 * depth;
  }

  public static void main(String[] args) {
    int six = twice(3);
    System.out.println(six);

    int ten = twiceTheNext(4);
    int twelve = twiceTheNext(5);
    System.out.println(ten + twelve);

    depth = 7;
    descend();
    System.out.println(mark);
  }
}
