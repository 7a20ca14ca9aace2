import java.util.*;
import java.io.*;

public class ErrStream {
  static String got;
  public static void main(String[] args) throws Exception {
    PrintStream old = System.err;
    System.setErr(new PrintStream(new OutputStream() { public void write(int b) { got = "x"; } }));
    Exception e = new Exception();
    got = null;
    e.printStackTrace();
    System.out.println(got.length());
    got = null;
    Thread.dumpStack();
    System.out.println(got.length());
    System.setErr(old);
  }
}
