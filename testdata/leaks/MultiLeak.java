import java.util.*;
import java.util.stream.*;

public class MultiLeak {
  static String secret() { return "SECRET"; }
  static void leak(Object o) { Probe.see(o); }
  public static void main(String[] args) throws Exception {
    String s = secret();
    List<String> out = Stream.of(1, 2).<String>mapMulti((n, sink) -> sink.accept(s + n)).toList();
    String first = out.get(0);
    leak(first); // expect finding=tainted-flow
  }
}
