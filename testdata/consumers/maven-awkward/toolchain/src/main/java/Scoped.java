public final class Scoped {
  public static Object make() {
    return ScopedValue.newInstance();
  }
}
