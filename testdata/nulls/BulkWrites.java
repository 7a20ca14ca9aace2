import java.util.Arrays;

public class BulkWrites {
  public static int filledWithNull() {
    String[] names = {"a", "b"};
    Arrays.fill(names, null);
    return names[1].length(); // expect finding=null-dereference
  }

  public static int filledWithText() {
    String[] names = new String[2];
    Arrays.fill(names, "a");
    return names[1].length();
  }

  public static int copiedBesideTheGap() {
    String[] names = {"a", "b", null};
    System.arraycopy(names, 0, names, 1, 2);
    return names[2].length();
  }

  public static int copiedWithTheGap() {
    String[] names = {"a", "b"};
    System.arraycopy(new String[1], 0, names, 1, 1);
    names[0].length();
    return names[1].length(); // expect finding=null-dereference
  }
}
