import java.io.BufferedReader;
import java.io.IOException;
import java.util.Map;

/** A path that only a guess rules out is kept, at low confidence. */
public class OnlyGuessesRefute {
  public interface Source { boolean isReady(); }

  public boolean on;
  private final Map<String, String> cache = new java.util.HashMap<>();

  public int askedTwice(Source source) {
    String text = null;
    if (source.isReady()) text = "x";
    return source.isReady() ? text.length() : 0; // expect hint=null-dereference
  }

  public int changedByCallback(Runnable callback) {
    String text = null;
    if (on) text = "x";
    callback.run();
    return on ? text.length() : 0; // expect hint=null-dereference
  }

  public int nextLine(BufferedReader in) throws IOException {
    return in.readLine() != null ? in.readLine().length() : 0; // expect hint=null-dereference
  }

  public int overflows(int n) {
    String text = null;
    if (n + 1 > 0) text = "x";
    return n > 0 ? text.length() : 0; // expect hint=null-dereference
  }

  public int cleared(String key) {
    if (!cache.containsKey(key)) return 0;
    reset();
    return cache.get(key).length(); // expect hint=null-dereference
  }

  private void reset() { cache.clear(); }
}
