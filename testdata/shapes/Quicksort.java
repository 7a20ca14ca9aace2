/** Recursive quicksort; the twin swaps the two halves. */
public class Quicksort {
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

  static Node append(Node front, Node back) {
    if (front == null) {
      return back;
    }
    front.next = append(front.next, back);
    return front;
  }

  static Node sort(Node pivot, boolean faulty) {
    if (pivot == null) {
      return null;
    }
    Node less = null;
    Node more = null;
    Node at = pivot.next;
    pivot.next = null;
    while (at != null) {
      Node rest = at.next;
      if (at.key < pivot.key) {
        at.next = less;
        less = at;
      } else {
        at.next = more;
        more = at;
      }
      at = rest;
    }
    pivot.next = sort(faulty ? less : more, false);
    return append(sort(faulty ? more : less, false), pivot);
  }

  public static void main(String[] args) {
    Probe.see(sort(create(), false)); // expect shape={acyclic,ascending,unshared}
    Probe.see(sort(create(), true)); // expect shape={acyclic,unshared}
  }
}
