package checks;

public final class Checks {
  public static boolean isNamed() {
    return !stock.Stock.name(3).isEmpty();
  }
}
