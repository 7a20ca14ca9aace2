import java.util.*;
import java.io.*;

public class PipeLeak {
  static String secret() { return "SECRET"; }
  static void leak(Object o) { Probe.see(o); }
  public static void main(String[] args) throws Exception {
    PipedReader in = new PipedReader();
    PipedWriter out = new PipedWriter();
    in.connect(out);
    out.write(secret());
    out.close();
    leak(new BufferedReader(in).readLine()); // expect finding=tainted-flow
  }
}
