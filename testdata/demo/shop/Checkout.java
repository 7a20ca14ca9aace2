package shop;

/** A till with three null faults, each spread over several methods. It is what --demo checks. */
public final class Checkout {
  private final Catalog catalog = new Catalog();

  /** Fault: the catalog answers an unknown code with null. */
  public int price(String code) {
    Product product = catalog.find(code);
    return product.priceInCents();
  }

  /** Fine: the same null, tested before use. */
  public boolean isFree(String code) {
    Product product = catalog.find(code);
    return product != null && product.priceInCents() == 0;
  }

  public int memberTotal(int cents, String coupon) {
    return total(cents, coupon);
  }

  /** Fault: a guest has no coupon, and two calls further down it is read all the same. */
  public int guestTotal(int cents) {
    return total(cents, null);
  }

  /** Fine: the address is set before the receipt is printed. */
  public String deliver(int cents, String address) {
    Receipt receipt = new Receipt(cents);
    receipt.shipTo(address);
    return receipt.print();
  }

  /** Fault: an order that is collected never gets an address. */
  public String collect(int cents) {
    Receipt receipt = new Receipt(cents);
    return receipt.print();
  }

  private static int total(int cents, String coupon) {
    return cents - cents * percentOff(coupon) / 100;
  }

  private static int percentOff(String coupon) {
    return coupon.startsWith("VIP") ? 20 : 0;
  }
}
