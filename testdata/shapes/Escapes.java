/** What leaves our sight is never proved, and a static list is. */
public class Escapes {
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

  static Node registry;

  static void register() {
    Node node = new Node();
    node.next = registry;
    registry = node;
  }

  public static void main(String[] args) {
    while (Probe.flip()) {
      register();
    }
    Probe.see(registry); // expect shape+=acyclic shape+=unshared

    Node node = new Node();
    Node[] hidden = {node};
    hidden[0].next = hidden[0];
    Probe.see(node); // expect shape={}
  }
}
