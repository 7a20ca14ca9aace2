import java.util.Objects;

/** Other ways to tell unknown code the outcome of a null test. */
public class UnseenCheckForms {
  public interface Checks { void that(boolean condition, String message); }

  private static void require(Checks checks, boolean holds) { checks.that(holds, "no"); }

  public static int throughHelper(Checks checks, String text) {
    require(checks, text != null && !text.isEmpty());
    return text.length();
  }

  public static int throughVariable(Checks checks, String text) {
    boolean missing = text == null;
    checks.that(missing, "no");
    return text.length();
  }

  public static int byPredicate(Checks checks) {
    String text = System.getenv("X");
    checks.that(Objects.nonNull(text), "no");
    return text.length();
  }

  public static int printed(String text) {
    System.out.println(text != null);
    return text.length(); // expect finding=null-dereference
  }
}
