public final class Clock {
  private Clock() {}

  public static int zone() {
    return System.getenv("ZONE").trim().length();
  }
}
