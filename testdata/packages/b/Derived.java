package b;

/** Its rank() does not override Base's, which is private to another package. */
public class Derived extends a.Base {
  public int rank() {
    return 2;
  }

  public static void main(String[] args) {
    Derived derived = new Derived();
    see(a.Base.rankOf(derived)); // expect linear-constants=1
    see(own(derived)); // expect linear-constants=2
  }

  static void see(int value) {}

  static int own(Derived derived) {
    return derived.rank();
  }
}
