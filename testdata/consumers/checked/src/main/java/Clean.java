public class Clean {
  public int size(String text) {
    return text == null ? 0 : text.length();
  }
}
