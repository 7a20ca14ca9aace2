/** The program that the consumers analyse. */
public class App {
  static String secret() {
    return System.getenv("TOKEN");
  }

  static String pass(String text) {
    return text;
  }

  static void send(String text) {}

  static int size(String text) {
    return text.length();
  }

  public static void main(String[] args) {
    send(pass("hello"));
    send(pass(secret()));
    size(null);
  }
}
