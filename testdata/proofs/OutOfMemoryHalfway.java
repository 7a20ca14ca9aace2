/** Memory runs out while a link is cut, so some run dereferences null. */
public class OutOfMemoryHalfway {
  static final class Node {
    int key;
    Node next;
  }

  static void resize(Node head) {
    Node rest = head.next;
    head.next = null;
    long[] table = new long[Integer.MAX_VALUE];
    head.next = rest;
  }

  public static void main(String[] args) throws Exception {
    Node head = new Node();
    head.next = new Node();
    try {
      resize(head);
    } catch (OutOfMemoryError e) {
      System.out.println("kept the old size");
    }
    head.next.key = 1;
  }
}
