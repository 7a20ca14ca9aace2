package flat;

public final class Flat {
  public static int zone() {
    return System.getenv("TZ").length();
  }
}
