public final class Clock {
  public static int zone() {
    return System.getenv("TZ").length();
  }
}
