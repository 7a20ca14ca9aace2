import java.util.ArrayList;
import java.util.List;

/** The helpers of a small application. Their nulls are used in another source file. */
public class Catalogue {
  public record Item(String name, int price) {}

  private final List<Item> items = new ArrayList<>();

  public void add(String name, int price) {
    items.add(new Item(name, price));
  }

  public Item called(String name) {
    for (Item item : items) {
      if (item.name().equals(name)) {
        return item;
      }
    }
    return null;
  }

  public static String band(int price) {
    return price > 100 ? "dear" : null;
  }

  public static String digits(int price) {
    return price < 0 ? null : "" + price;
  }

  public static String unit(char code) {
    switch (code) {
      case 'k':
        return "kilo";
      case 'l':
        return "litre";
      default:
        return null;
    }
  }

  public static int width(String label) {
    return label.length(); // expect finding=null-dereference
  }
}
