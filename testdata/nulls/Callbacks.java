import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Lambdas, method references, class initializers, and code that the JDK calls. */
public class Callbacks {
  private static final class Label {
    String text;

    public String toString() {
      return text.trim(); // expect finding=null-dereference
    }
  }

  public static String concatenation() {
    return "label " + new Label();
  }

  private static final class ByKey implements Comparator<String> {
    String key;

    public int compare(String one, String other) {
      return key.length(); // expect finding=null-dereference
    }
  }

  public static void comparator(List<String> names) {
    names.sort(new ByKey());
  }

  private static final class Worker extends Thread {
    String job;

    public void run() {
      Probe.see(job.length()); // expect finding=null-dereference
    }
  }

  public static void subclassOfThread() {
    new Worker().start();
  }

  private static final class Task implements Runnable {
    String early;
    String late;

    public void run() {
      Probe.see(late.length());
      Probe.see(early.length()); // expect finding=null-dereference
    }
  }

  public static void runnableInThread() {
    Task task = new Task();
    Thread thread = new Thread(task);
    task.late = "set before the start";
    thread.start();
  }

  private static String nothing() {
    return null;
  }

  public static int staticReference() {
    Supplier<String> source = Callbacks::nothing;
    return source.get().length(); // expect finding=null-dereference
  }

  public static int unboundReference() {
    Function<String, Integer> length = String::length;
    return length.apply(null); // expect finding=null-dereference
  }

  public static int referenceThatIsCalledOnTheSpot() {
    return Math.max(
        1,
        ((Function<String, Integer>) String::length).apply(null)); // expect finding=null-dereference
  }

  public static Supplier<String> returnedLambda() {
    String captured = nothing();
    return () -> captured.trim(); // expect finding=null-dereference
  }

  private record Pair(String first, String second) {}

  public static int recordComponents() {
    Pair pair = new Pair("first", null);
    Probe.see(pair.toString().length() + pair.first().length());
    return pair.second().length(); // expect finding=null-dereference
  }

  private static final class Defaults {
    static final String NAME = nothing();
    static final int LENGTH = NAME.length(); // expect finding=null-dereference
  }
}
