import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Iterator;

/** A caught exception is an object of the JDK that no cast or result names. */
public class CaughtIsIterable {
  static int own;

  static class Own implements Iterable<Throwable> {
    public Iterator<Throwable> iterator() {
      own = 1;
      return null;
    }
  }

  static void walk(Iterable<Throwable> all) { all.iterator(); }

  public static void main(String[] args) {
    new Own();
    try {
      DriverManager.getDriver("none");
    } catch (SQLException e) {
      own = 0;
      walk(e);
      Probe.see(own); // expect linear-constants=unknown
    }
  }
}
