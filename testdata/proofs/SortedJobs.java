import java.util.*;

/** The JDK calls compareTo of a class with a superclass in the JDK, so some run dereferences null. */
public class SortedJobs {
  static final class Node {
    int key;
    Node next;
  }

  static final class Job extends Thread implements Comparable<Job> {
    public int compareTo(Job o) {
      Node n = new Node();
      return n.next.key; // expect finding=null-dereference
    }
  }

  public static void main(String[] args) throws Exception {
    Node a = new Node();
    a.next = null;
    a.key = 1;
    List<Job> jobs = new ArrayList<>();
    jobs.add(new Job());
    jobs.add(new Job());
    Collections.sort(jobs);
  }
}
