package app.internal;

public class Hidden {
  public static int width(int count) {
    String label = count > 1 ? "items" : null;
    return label.length(); // reasons hidden-package
  }
}
