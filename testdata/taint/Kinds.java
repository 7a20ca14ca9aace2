import java.io.File;

/** Taint from a parameter and from outside input, into a receiver, and of several kinds. */
public class Kinds {
  static String password() {
    return "hunter2";
  }

  static String escapeHtml(String text) {
    return text.replace("<", "&lt;");
  }

  static String number(String text) {
    return text.trim();
  }

  static void query(String sql) {}

  static void render(String html) {}

  static void log(String line) {}

  static void send(String text) {}

  public void handle(String trusted, String name) {
    query(trusted);
    render(name); // expect finding=tainted-flow
    render(escapeHtml(name));
    query(escapeHtml(name)); // expect finding=tainted-flow
    send(escapeHtml(name)); // expect finding=tainted-flow
    query(number(name));
    new File(name).delete(); // expect finding=tainted-flow
    new File(trusted).delete();
  }

  public void signIn() {
    query(password());
    log(password()); // expect finding=tainted-flow
    send(password()); // expect finding=tainted-flow
  }

  public static void main(String[] args) {
    query(args[0]); // expect finding=tainted-flow
  }
}
