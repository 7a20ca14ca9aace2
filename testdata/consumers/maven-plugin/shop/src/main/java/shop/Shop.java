package shop;

public final class Shop {
  public static int width() {
    return stock.Stock.name(2).length();
  }
}
