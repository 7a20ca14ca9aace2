/** The caller keeps a pointer into the list that it hands over. */
public class Cutpoints {
  static final class Node {
    int key;
    Node next;
  }

  static Node create() {
    Node head = null;
    while (Probe.flip()) {
      Node node = new Node();
      node.key = Probe.input();
      node.next = head;
      head = node;
    }
    return head;
  }

  static Node reverse(Node list) {
    Node done = null;
    while (list != null) {
      Node rest = list.next;
      list.next = done;
      done = list;
      list = rest;
    }
    return done;
  }

  public static void main(String[] args) {
    Node list = create();
    if (list != null && list.next != null) {
      Node second = list.next;
      Node reversed = reverse(list);
      Probe.see(reversed); // expect shape+=acyclic shape+=unshared
      // The label shows that the second node now leads to the first, so this closes a ring.
      second.next.next = reversed;
      Probe.see(second); // expect shape-=acyclic
    }
  }
}
