/** The class that the benchmark adds to a JAR. It has one fault, which `--since` must show. */
public class Added {
  private static String find(int id) {
    return id > 0 ? "found" : null;
  }

  public int size() {
    return find(0).length();
  }
}
