import java.io.BufferedReader;
import java.io.IOException;

/** The same plain bugs, in methods that depend on their object's state. */
public class Shop {
  @interface Nullable {}

  private final Catalogue catalogue = new Catalogue();
  private boolean open;

  public void setOpen(boolean open) {
    this.open = open;
  }

  public String order(BufferedReader customer) throws IOException {
    return open ? customer.readLine().trim() : ""; // expect finding=null-dereference
  }

  public int greet(String name) {
    if (!open) {
      return 0;
    }
    if (name == null) {
      System.out.println("a stranger");
    }
    return name.length(); // expect finding=null-dereference
  }

  public int redeem(@Nullable String voucher) {
    return open ? voucher.length() : 0; // expect finding=null-dereference
  }

  private Catalogue.Item stocked(String name) {
    return catalogue.called(name.trim());
  }

  public int priceOf(String name) {
    return stocked(name).price(); // expect finding=null-dereference
  }

  private static int length(String note) {
    return note.length(); // expect finding=null-dereference
  }

  public int close() {
    return open ? length(null) : 0;
  }
}
