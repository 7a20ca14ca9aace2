import java.io.*;
import java.nio.channels.FileChannel;
import java.nio.file.*;
import java.util.*;

/** The ways in which real code closes, and look-alikes that do not. */
public class Closing {
  static class Parser implements Closeable {
    private final Reader in;

    Parser(Reader in) {
      this.in = in;
    }

    public final void close() throws IOException {
      in.close();
    }
  }

  static final class Counting extends FilterReader {
    Counting(Reader in) {
      super(in);
    }
  }

  private Reader kept;

  private static void quietly(Closeable any) {
    try {
      if (any != null) any.close();
    } catch (IOException ignored) {
    }
  }

  private static void check(String path) {
    if (path.isEmpty()) throw new IllegalArgumentException();
  }

  static int inFinally(String path) throws IOException {
    Reader in = null;
    try {
      in = new FileReader(path);
      return in.read();
    } finally {
      quietly(in);
    }
  }

  static int caught(String path) throws IOException {
    Reader in = new FileReader(path);
    int first = 0;
    try {
      first = in.read();
    } catch (IOException ignored) {
    }
    in.close();
    return first;
  }

  static void eachInTurn(List<Path> files) throws IOException {
    for (Path file : files) {
      try (BufferedReader in = Files.newBufferedReader(file)) {
        in.readLine();
      }
    }
  }

  static void onlyTheLast(List<String> paths) throws IOException {
    Reader in = null;
    for (String path : paths) {
      in = new FileReader(path); // expect finding=resource-leak
    }
    quietly(in);
  }

  static void byItsOwner(String path) throws IOException {
    new Parser(new FileReader(path)).close();
  }

  static void ownerDropped(String path) throws IOException {
    new Parser(new FileReader(path)); // expect finding=resource-leak
  }

  static void byOwnWrapper(String path) throws IOException {
    new Counting(new FileReader(path)).close();
  }

  static long byItsChannel(String path) throws IOException {
    try (FileChannel channel = new FileInputStream(path).getChannel()) {
      return channel.size();
    }
  }

  public void keep(String path) throws IOException {
    kept = new FileReader(path);
  }

  public static Reader handOut(String path) throws IOException {
    return new FileReader(path);
  }

  static void checksTooLate(String path) throws IOException {
    Reader in = new FileReader(path); // expect finding=resource-leak
    check(path);
    in.close();
  }

  static void secondOpenFails(String from, String to) throws IOException {
    Reader in = new FileReader(from); // expect finding=resource-leak
    Writer out = new FileWriter(to);
    quietly(in);
    quietly(out);
  }

  static void loads(Properties settings, String path) throws IOException {
    settings.load(new FileInputStream(path)); // expect finding=resource-leak
  }
}
