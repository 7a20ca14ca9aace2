import java.io.IOException;

/** Exceptional edges, within a method and from callee to caller. */
public class Handlers {
  private static String state;

  private static void failHalfway() {
    state = null;
    if (Probe.flip()) {
      throw new IllegalStateException();
    }
    state = "done";
  }

  public static int fromCallee() {
    try {
      failHalfway();
      return state.length();
    } catch (IllegalStateException e) {
      return state.length(); // expect finding=null-dereference
    }
  }

  public static int firstMatchWins() {
    String text = null;
    try {
      try {
        throw new IllegalStateException();
      } catch (RuntimeException e) {
        text = "inner";
      }
    } catch (IllegalStateException e) {
      return text.length();
    }
    return text.length();
  }

  private static void failWithIo() throws IOException {
    throw new IOException();
  }

  public static int onlyTheMatchingHandler() {
    String text = null;
    try {
      failWithIo();
    } catch (IllegalStateException e) {
      return text.length();
    } catch (IOException e) {
      text = "failed";
    }
    return text.length();
  }

  public static void closing(Appendable out) throws IOException {
    Appendable opened = null;
    try {
      opened = out.append("open");
    } finally {
      opened.append("close"); // expect finding=null-dereference
    }
  }
}
