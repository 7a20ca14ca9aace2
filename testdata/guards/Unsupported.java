public class Unsupported {
  interface Sink {
    void accept(String text);
  }

  static final class Counting implements Sink {
    int length;

    @Override
    public void accept(String text) {
      length += text.length();
    }
  }

  static final class Closed implements Sink {
    @Override
    public void accept(String text) {
      throw new UnsupportedOperationException();
    }
  }

  // No override returns for a null: one dereferences it, and the other always throws.
  public static void main(String[] args) {
    String text = args.length > 0 ? args[0] : null;
    Sink sink = args.length > 1 ? new Counting() : new Closed();
    sink.accept(text);
    Probe.see(text); // expect nullness=clear
  }
}
