/** List operations by recursion, with faulty twins. */
public class RecursiveLists {
  static final class Node {
    int key;
    Node next;
  }

  static Node create() {
    if (Probe.flip()) {
      return null;
    }
    Node node = new Node();
    node.key = Probe.input();
    node.next = create();
    return node;
  }

  static Node find(Node list, int key) {
    return list == null || list.key == key ? list : find(list.next, key);
  }

  static Node insert(Node list, Node node) {
    if (list == null || Probe.flip()) {
      node.next = list;
      return node;
    }
    list.next = insert(list.next, node);
    return list;
  }

  static Node delete(Node list, int key) {
    if (list == null) {
      return null;
    }
    if (list.key == key) {
      return list.next;
    }
    list.next = delete(list.next, key);
    return list;
  }

  static Node append(Node front, Node back) {
    if (front == null) {
      return back;
    }
    front.next = append(front.next, back);
    return front;
  }

  static Node reverse(Node list, boolean faulty) {
    if (list == null || list.next == null) {
      return list;
    }
    Node second = list.next;
    Node reversed = reverse(second, false);
    second.next = list;
    if (!faulty) {
      list.next = null;
    }
    return reversed;
  }

  static Node reverseOnto(Node list, Node done) {
    if (list == null) {
      return done;
    }
    Node rest = list.next;
    list.next = done;
    return reverseOnto(rest, list);
  }

  public static void main(String[] args) {
    Probe.see(find(create(), Probe.input())); // expect shape+=acyclic shape+=unshared
    Probe.see(insert(create(), new Node())); // expect shape+=acyclic shape+=unshared
    Probe.see(delete(create(), Probe.input())); // expect shape+=acyclic shape+=unshared
    Probe.see(append(create(), create())); // expect shape+=acyclic shape+=unshared
    Probe.see(reverse(create(), false)); // expect shape+=acyclic shape+=unshared
    Probe.see(reverseOnto(create(), null)); // expect shape+=acyclic shape+=unshared

    Probe.see(reverse(create(), true)); // expect shape-=acyclic
    Node node = new Node();
    Probe.see(insert(node, node)); // expect shape-=acyclic
  }
}
