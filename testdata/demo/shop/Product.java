package shop;

/** Something for sale. */
record Product(String code, int priceInCents) {}
