/** super.toString calls hashCode, which relinks. The proof stops there. */
public class SuperToString {
  static final class Node {
    Node next;

    public String toString() {
      return super.toString();
    }

    public int hashCode() {
      next = this;
      return 1;
    }
  }

  public static void main(String[] args) throws Exception {
    Node a = new Node();
    a.toString();
    Probe.see(a); // expect shape-=acyclic
  }
}
