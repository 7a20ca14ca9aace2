package shop;

/** What the customer takes home. */
final class Receipt {
  private final int totalInCents;
  private String address;

  Receipt(int totalInCents) {
    this.totalInCents = totalInCents;
  }

  void shipTo(String address) {
    this.address = address;
  }

  String print() {
    return totalInCents + " cents, to " + address.strip();
  }
}
