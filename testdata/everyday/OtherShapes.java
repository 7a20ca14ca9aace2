import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** More forms of what the other files show, and code that only looks like them. */
public class OtherShapes {
  public class Inner {}

  public interface Account {
    String getOwner();

    void load();
  }

  private static OtherShapes outer(boolean wanted) {
    return wanted ? new OtherShapes() : null;
  }

  public static Inner inner(boolean wanted) {
    return outer(wanted).new Inner(); // expect finding=null-dereference
  }

  public static TimeUnit unit(boolean named) {
    return TimeUnit.valueOf(named ? "DAYS" : null); // expect finding=null-dereference
  }

  public static int unfilledSlot() {
    String[] names = new String[3];
    names[0] = "ada";
    return names[2].length(); // expect finding=null-dereference
  }

  public static int filledInALoop(List<String> words) {
    String[] names = new String[3];
    for (int i = 0; i < words.size(); i++) {
      names[i] = words.get(i);
    }
    return names[0].length();
  }

  public static int filledByTheJdk(List<String> words) {
    String[] names = new String[3];
    words.toArray(names);
    return names[0].length();
  }

  public static int eachElement() {
    int total = 0;
    for (String name : new String[] {"ada", null}) {
      total += name.length(); // expect finding=null-dereference
    }
    return total;
  }

  public static int eachMember() {
    List<String> names = new ArrayList<>();
    names.add("ada");
    names.add(null);
    int total = 0;
    for (String name : names) {
      total += name.length(); // expect finding=null-dereference
    }
    return total;
  }

  private static void fill(Map<String, String> names, List<String> keys) {
    for (String key : keys) {
      names.put(key, key);
    }
  }

  public static int filledByAHelper(List<String> keys) {
    Map<String, String> names = new HashMap<>();
    fill(names, keys);
    return names.get("ada").length();
  }

  public static int filledByALambda(List<String> keys) {
    Map<String, String> names = new HashMap<>();
    keys.forEach(key -> names.put(key, key));
    return names.get("ada").length();
  }

  public static int emptyHolder() {
    return new AtomicReference<String>().get().length(); // expect finding=null-dereference
  }

  private static String suffix(String file) {
    return file.contains(".") ? file.substring(1) : null;
  }

  public static List<String> byReference(List<String> files) {
    return files.stream()
        .map(OtherShapes::suffix)
        .map(String::trim) // expect finding=null-dereference
        .collect(Collectors.toList());
  }

  public static Optional<String> optionalDropsNull(Optional<String> file) {
    return file.map(OtherShapes::suffix).map(String::trim);
  }

  public static int suppliedDefault(Optional<String> title) {
    return title.orElseGet(() -> null).length(); // expect finding=null-dereference
  }

  private static int widthOf(Supplier<String> source) {
    return source.get().length(); // expect finding=null-dereference
  }

  public static int supplied() {
    return widthOf(() -> "text") + widthOf(() -> null);
  }

  public static int interfaceGetter(Account account) {
    if (account.getOwner() == null) {
      return account.getOwner().length(); // expect finding=null-dereference
    }
    return 0;
  }

  public static int loadedMeanwhile(Account account) {
    if (account.getOwner() == null) {
      account.load();
    }
    return account.getOwner().length();
  }

  public static int alwaysAClass(Class<?> type) {
    Object any = type;
    String name = type.getName();
    if (!(any instanceof Class)) {
      name = null;
    }
    return name.length();
  }

  public static int boxed() {
    Integer count = 3;
    String label = count > 2 ? "many" : null;
    return label.length();
  }

  public static int switchOnText() {
    String label = null;
    switch ("fast") {
      case "fast" -> label = "quick";
      default -> {}
    }
    return label.length();
  }

  public static final class Sized {
    private int size;

    public Sized(Map<String, Integer> config) {
      size = config.getOrDefault("size", size);
    }
  }
}
