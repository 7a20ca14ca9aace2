/** Two statements that would fail in the same way, and two callers. */
public class Twice {
  static int twice(String text, boolean first) {
    if (first) {
      return text.length();
    }
    return -text.length();
  }

  public static void main(String[] args) {
    twice("a", args.length > 0);
    twice("b", args.length > 1);
  }
}
