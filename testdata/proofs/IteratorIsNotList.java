import java.util.*;

/** An iterator is another object than its list, so some run dereferences null. */
public class IteratorIsNotList {
  static final class Node {
    int key;
    Node next;
  }

  public static void main(String[] args) throws Exception {
    Deque<Node> q = new ArrayDeque<>();
    q.add(new Node());
    Node n = q.peek();
    Object it = q.iterator();
    if (it != q) n.next.key = 1; // expect finding=null-dereference
  }
}
