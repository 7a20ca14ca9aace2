import java.util.*;

/** The queue is cleared, and then the plugin's initializer fills it, so some run dereferences null. */
public class PluginLoadedLate {
  static final class Node {
    final Node next;

    Node(Node next) {
      this.next = next;
    }
  }

  static class Registry {
    static final Deque<Node> ALL = new ArrayDeque<>();
  }

  static class Plugin {
    static {
      Registry.ALL.add(new Node(null));
    }

    static void load() {}
  }

  public static void main(String[] args) throws Exception {
    Registry.ALL.clear();
    Plugin.load();
    Node first = Registry.ALL.poll();
    if (first != null) {
      Node third = first.next.next;
    }
  }
}
