import java.io.StringWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;

public class Requests {
  public interface Output {
    void write(Object text);
  }

  public abstract static class Page implements Output {
    @Override
    public abstract void write(Object text);
  }

  private static class Form {
    String name = "";
    String title = "";
    Form next;

    Form named(String value) {
      name = value;
      return this;
    }
  }

  private record Cookie(String key, String value) {}

  private static String remembered = "";

  static String parameter() {
    return System.getProperty("p", "");
  }

  static void fill(char[] buffer) {}

  static String escape(String text) {
    return text.replace("<", "&lt;");
  }

  static void scrub(StringBuilder text) {}

  static void query(String label, String sql) {}

  private static String echo(String text, int times) {
    return times == 0 ? text : echo(text, times - 1);
  }

  public static void text(Output out) {
    out.write(String.format("<b>%s</b>", parameter())); // expect finding=tainted-flow
    out.write(new StringTokenizer(parameter()).nextToken()); // expect finding=tainted-flow
    out.write(new String(parameter().getBytes())); // expect finding=tainted-flow
    out.write(parameter().length());
    StringWriter writer = new StringWriter();
    writer.write(parameter());
    out.write(writer.toString()); // expect finding=tainted-flow
    char[] buffer = new char[8];
    out.write(new String(buffer));
    fill(buffer);
    out.write(new String(buffer)); // expect finding=tainted-flow
  }

  public static void sinksAndSanitizers(Page page) {
    page.write(parameter()); // expect finding=tainted-flow
    page.write(escape(parameter()));
    page.write(escape("a") + parameter()); // expect finding=tainted-flow
    query(parameter(), "select 1");
    query("count", "select " + parameter()); // expect finding=tainted-flow
    StringBuilder text = new StringBuilder(parameter());
    scrub(text);
    page.write(text.toString());
  }

  public static void contexts(Output out) {
    out.write(echo(parameter(), 3)); // expect finding=tainted-flow
    out.write(echo("fixed", 3));
    Form one = new Form().named(parameter());
    Form other = new Form().named("fixed");
    out.write(one.name); // expect finding=tainted-flow
    out.write(one.title);
    out.write(other.name);
    out.write(one); // expect finding=tainted-flow
  }

  public static void aliases(Output out) {
    Form first = new Form();
    Form second = new Form();
    first.next = second;
    out.write(first.next.name);
    second.name = parameter();
    out.write(first.next.name); // expect finding=tainted-flow
    Cookie cookie = new Cookie("id", parameter());
    out.write(cookie.key());
    out.write(cookie.value()); // expect finding=tainted-flow
  }

  public static void containers(Output out) {
    Map<String, String> map = new HashMap<>();
    map.put("user", parameter());
    map.put("site", "fixed");
    out.write(map.get("site"));
    out.write(map.get("user")); // expect finding=tainted-flow
    for (Map.Entry<String, String> entry : map.entrySet()) {
      out.write(entry.getValue()); // expect finding=tainted-flow
    }
    String[] array = {"fixed", parameter()};
    out.write(array[0]);
    out.write(array[1]); // expect finding=tainted-flow
    Deque<String> queue = new ArrayDeque<>();
    queue.push(parameter());
    List<String> copy = new ArrayList<>(queue);
    out.write(copy.stream().map(String::trim).collect(Collectors.joining())); // expect finding=tainted-flow
    out.write(copy.stream().map(Requests::escape).collect(Collectors.joining()));
  }

  public static void statics(Output out) throws Exception {
    remembered = parameter();
    Callable<String> later =
        new Callable<>() {
          @Override
          public String call() {
            return remembered;
          }
        };
    out.write(later.call()); // expect finding=tainted-flow
  }

  public static void branches(Output out, int mode) {
    int level = 3;
    String text = "fixed";
    if (level * 2 > 7) {
      text = parameter();
    }
    out.write(text);
    for (int i = 0; i < 2; i++) {
      out.write(text); // expect finding=tainted-flow
      text = mode > 0 ? parameter() : text;
    }
  }
}
