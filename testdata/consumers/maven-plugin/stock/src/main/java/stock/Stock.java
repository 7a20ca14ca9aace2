package stock;

public final class Stock {
  public static String name(int number) {
    return number == 1 ? "tea" : null;
  }
}
