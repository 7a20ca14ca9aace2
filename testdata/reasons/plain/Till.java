import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;

/** Plain bugs, with no other callers to count. */
public class Till {
  public static int price(Catalogue catalogue, String name) {
    return catalogue.called(name).price(); // expect finding=null-dereference
  }

  public static String band(int price) {
    return Catalogue.band(price).toUpperCase(); // expect finding=null-dereference
  }

  public static int rounded(int price) {
    return Integer.parseInt(Catalogue.digits(price)); // expect finding=null-dereference
  }

  public static int unitWidth(char code) {
    return Catalogue.unit(code).length(); // expect finding=null-dereference
  }

  public static String unitInitial(char code) {
    return Catalogue.unit(code).substring(0, 1); // expect finding=null-dereference
  }

  public static int width(int count) {
    String label = null;
    if (count > 1) {
      label = "items";
    }
    return Catalogue.width(label);
  }

  public static String header(BufferedReader receipt) throws IOException {
    return receipt.readLine().trim(); // expect finding=null-dereference
  }

  public static int receipts(File folder) {
    return folder.list().length; // expect finding=null-dereference
  }
}
