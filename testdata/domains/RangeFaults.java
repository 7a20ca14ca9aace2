/** Faults that are certain in some calling context, beside ones that are only possible. */
public class RangeFaults {
  private static int share(int total, int people) {
    return total / people; // expect finding=division-by-zero
  }

  public static int nobody(int total) {
    return share(total, 4) + share(total, 0);
  }

  public static int callersDecide(int total, int people) {
    return total % people;
  }

  private static int guarded(int total, int people) {
    return people == 0 ? 0 : total / people;
  }

  public static int fine(int total) {
    return guarded(total, 0) + guarded(total, 2);
  }

  private static int at(int[] cells, int index) {
    return cells[index]; // expect finding=array-index
  }

  public static int pastTheEnd() {
    int[] cells = new int[3];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = i;
    }
    return at(cells, 2) + at(cells, 3);
  }

  public static boolean neverNegative(int[] cells) {
    assert cells != null;
    return cells.length < 0; // expect finding=constant-condition
  }
}
