/** A runnable that is called back at a statement which does not mention it. */
public class Started {
  public static void main(String[] args) {
    int limit = 3;
    Runnable task = () -> Probe.see(limit); // expect linear-constants=3
    Thread thread = new Thread(task, "worker");
    thread.start();
  }
}
