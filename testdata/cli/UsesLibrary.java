/** A fault that shows only while the class Library is at hand. */
public class UsesLibrary {
  public static int size() {
    return Library.nothing().length(); // expect finding=null-dereference
  }
}

class Library {
  static String nothing() {
    return null;
  }
}
