package shop;

import java.util.List;

/** The products on offer. */
final class Catalog {
  private final List<Product> products = List.of(new Product("tea", 450), new Product("mug", 1200));

  Product find(String code) {
    for (Product product : products) {
      if (product.code().equals(code)) {
        return product;
      }
    }
    return null;
  }
}
