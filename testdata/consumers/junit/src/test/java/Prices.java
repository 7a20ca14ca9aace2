class Prices {
  static int twice(int x) {
    return 2 * x;
  }

  static int length(String text) {
    return text.length(); // expect finding=null-dereference
  }

  public static void main(String[] args) {
    int small = twice(2);
    int large = twice(50);
    System.out.println(small + large); // expect linear-constants:small=4 @goto=unknown
    length(null);
  }
}
