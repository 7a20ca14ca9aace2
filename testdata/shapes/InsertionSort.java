/** Insertion sort in loops; the twin compares the wrong way. */
public class InsertionSort {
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

  static Node sort(Node list, boolean faulty) {
    Node sorted = null;
    while (list != null) {
      Node node = list;
      list = list.next;
      if (sorted == null || node.key <= sorted.key) {
        node.next = sorted;
        sorted = node;
      } else {
        Node at = sorted;
        while (at.next != null && (faulty ? at.next.key > node.key : at.next.key < node.key)) {
          at = at.next;
        }
        node.next = at.next;
        at.next = node;
      }
    }
    return sorted;
  }

  public static void main(String[] args) {
    Probe.see(sort(create(), false)); // expect shape={acyclic,ascending,unshared}
    Probe.see(sort(create(), true)); // expect shape={acyclic,unshared}
  }
}
