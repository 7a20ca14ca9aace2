/** What AuthoringTest runs its analyses on. */
public class Doors {
  static class Door {
    void knock() {}

    void enter() {}
  }

  static String stored = "";
  static String shown = "";

  static void knockOn(Door door) {
    door.knock();
  }

  static void handle(String request) {
    shown = request;
    shown = request.trim();
    shown = stored;
    shown = "fixed";
  }

  public static void main(String[] args) {
    Door front = new Door();
    Door back = new Door();
    knockOn(front);
    knockOn(front);
    knockOn(back);
    back.enter();
    front.enter();
    handle("");
  }
}
