/** Splicing takes a node from each list in turn. */
public class Splices {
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

  static Node splice(Node one, Node other) {
    if (one == null) {
      return other;
    }
    Node rest = one.next;
    one.next = null;
    one.next = splice(other, rest);
    return one;
  }

  static Node spliceInLoop(Node one, Node other, boolean faulty) {
    Node at = one;
    while (at != null && other != null) {
      Node rest = at.next;
      at.next = other;
      at = other;
      other = rest;
    }
    if (faulty && at != null) {
      at.next = one;
    }
    return one == null ? other : one;
  }

  public static void main(String[] args) {
    Probe.see(splice(create(), create())); // expect shape+=acyclic shape+=unshared
    Probe.see(spliceInLoop(create(), create(), false)); // expect shape+=acyclic shape+=unshared
    Probe.see(spliceInLoop(create(), create(), true)); // expect shape-=acyclic
  }
}
