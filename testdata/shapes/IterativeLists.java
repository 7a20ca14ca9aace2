/** List operations as loops, and a faulty twin of each. */
public class IterativeLists {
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

  static Node find(Node list, int key) {
    while (list != null && list.key != key) {
      list = list.next;
    }
    return list;
  }

  static Node insert(Node list, Node node, boolean faulty) {
    if (list == null) {
      return node;
    }
    Node at = list;
    while (at.next != null && Probe.flip()) {
      at = at.next;
    }
    node.next = faulty ? at : at.next;
    at.next = node;
    return list;
  }

  static Node delete(Node list, int key, boolean faulty) {
    Node before = null;
    for (Node at = list; at != null; at = at.next) {
      if (at.key == key) {
        if (before == null) {
          return at.next;
        }
        before.next = faulty ? before : at.next;
        break;
      }
      before = at;
    }
    return list;
  }

  static Node append(Node front, Node back) {
    if (front == null) {
      return back;
    }
    Node last = front;
    while (last.next != null) {
      last = last.next;
    }
    last.next = back;
    return front;
  }

  static Node reverse(Node list, boolean faulty) {
    Node done = faulty ? list : null;
    while (list != null) {
      Node rest = list.next;
      list.next = done;
      done = list;
      list = rest;
    }
    return done;
  }

  public static void main(String[] args) {
    Probe.see(create()); // expect shape={acyclic,unshared}
    Probe.see(find(create(), Probe.input())); // expect shape+=acyclic shape+=unshared
    Probe.see(insert(create(), new Node(), false)); // expect shape+=acyclic shape+=unshared
    Probe.see(delete(create(), Probe.input(), false)); // expect shape+=acyclic shape+=unshared
    Probe.see(append(create(), create())); // expect shape+=acyclic shape+=unshared
    Probe.see(reverse(create(), false)); // expect shape+=acyclic shape+=unshared

    Probe.see(insert(create(), new Node(), true)); // expect shape-=acyclic
    Probe.see(delete(create(), Probe.input(), true)); // expect shape-=acyclic
    Probe.see(reverse(create(), true)); // expect shape-=acyclic
    Node twice = create();
    Probe.see(append(twice, twice)); // expect shape-=acyclic
  }
}
