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

  static String mask(String text) {
    return "***";
  }

  public static void leak() {
    StringBuilder line = new StringBuilder("token: ");
    send(line.append(mask(secret())).toString());
    send(line.append(secret()).toString());
  }

  static void finish(java.io.Reader reader) throws java.io.IOException {
    reader.close();
  }

  public static int readTwice() throws java.io.IOException {
    java.io.Reader reader = new java.io.StringReader("ab");
    java.io.Reader alias = reader;
    reader.read();
    finish(alias);
    return reader.read();
  }
}
