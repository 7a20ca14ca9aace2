public class Timeouts {
  static void pause(long seconds) throws InterruptedException {
    Thread.sleep(seconds * 1000);
  }

  static int twice(int value) {
    int doubled = 2 * value;
    return doubled;
  }

  public static void main(String[] arguments) throws InterruptedException {
    pause(3);
    Thread.sleep(arguments.length);
    Thread.sleep(twice(4), 5);
  }
}
