/** Lock coupling locks the successor without a test, so some run dereferences null. */
public class HandOverHand {
  static final class Node {
    int key;
    Node next;
  }

  static void step(Node n) {
    synchronized (n) {
      synchronized (n.next) { // expect finding=null-dereference
        n.next.key = n.key;
      }
    }
  }

  public static void main(String[] args) throws Exception {
    Node head = new Node();
    head.next = Probe.flip() ? new Node() : null;
    step(head);
  }
}
