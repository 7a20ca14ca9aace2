/** Merging keeps two lists sorted; the twins merge what is not. */
public class Merges {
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

  static Node ascending() {
    Node head = null;
    while (Probe.flip()) {
      int key = Probe.input();
      if (head == null || key <= head.key) {
        Node node = new Node();
        node.key = key;
        node.next = head;
        head = node;
      }
    }
    return head;
  }

  static Node merge(Node one, Node other) {
    if (one == null || other == null) {
      return one == null ? other : one;
    }
    if (one.key <= other.key) {
      one.next = merge(one.next, other);
      return one;
    }
    other.next = merge(one, other.next);
    return other;
  }

  static Node mergeInLoop(Node one, Node other) {
    Node head = null;
    Node last = null;
    while (one != null || other != null) {
      Node least;
      if (other == null || (one != null && one.key <= other.key)) {
        least = one;
        one = one.next;
      } else {
        least = other;
        other = other.next;
      }
      least.next = null;
      if (last == null) {
        head = least;
      } else {
        last.next = least;
      }
      last = least;
    }
    return head;
  }

  public static void main(String[] args) {
    Probe.see(merge(ascending(), ascending())); // expect shape={acyclic,ascending,unshared}
    Probe.see(mergeInLoop(ascending(), ascending())); // expect shape={acyclic,ascending,unshared}
    Probe.see(merge(ascending(), create())); // expect shape={acyclic,unshared}
  }
}
