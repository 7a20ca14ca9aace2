package dev.validpath.benchmark;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Writes the inputs that show how {@code check} grows: generated programs, and java.base. */
public final class GrowthInputs {
  private static final int CLASSES_PER_SIZE = 100;

  /** Each class calls two earlier ones, anywhere in the program, and passes fields and nulls on. */
  private static final String TEMPLATE =
      """
      package generated;
      public class C%1$d {
        static String shared;
        private final C%2$d left;
        private C%3$d right;
        private String name;
        private int count;
        public C%1$d(C%2$d left, String name) { this.left = left; this.name = name; }
        public void attach(C%3$d other) { right = other; shared = other.find(count); }
        public void reset() { name = null; count = 0; }
        public String find(int key) {
          for (int i = 0; i < key; i++) { if (i * count == key) { return name; } }
          return key > 3 ? left.find(key - 1) : null;
        }
        public int measure(String text) {
          String found = find(text.length());
          return found == null ? count++ : found.length() + left.measure(found);
        }
        public int careless(int key) { return right == null ? 0 : right.find(key).length(); }
        public String describe() {
          try { return name + measure(shared == null ? "" : shared); }
          catch (IllegalStateException e) { return left.describe(); }
        }
      }
      """;

  private GrowthInputs() {}

  /** Takes a size or "java.base", and the folder to fill. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[1]));
    if (arguments[0].equals("java.base")) {
      copyJavaBase(folder);
    } else {
      generate(Integer.parseInt(arguments[0]) * CLASSES_PER_SIZE, folder);
    }
  }

  private static void generate(int classes, Path folder) throws IOException {
    Random random = new Random(1);
    List<String> javac = new ArrayList<>(List.of("-g", "-proc:none", "-d", folder.toString()));
    for (int index = 0; index < classes; index++) {
      String source =
          TEMPLATE.formatted(index, random.nextInt(index + 1), random.nextInt(index + 1));
      javac.add(Files.writeString(folder.resolve("C" + index + ".java"), source).toString());
    }
    if (ToolProvider.getSystemJavaCompiler().run(null, null, null, javac.toArray(String[]::new))
        != 0) {
      throw new IllegalStateException("the generated program does not compile");
    }
  }

  private static void copyJavaBase(Path folder) throws IOException {
    Path module = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules/java.base");
    try (Stream<Path> files = Files.walk(module)) {
      for (Path file :
          files.filter(each -> each.toString().endsWith(".class")).distinct().toList()) {
        Path copy = folder.resolve(module.relativize(file).toString());
        Files.createDirectories(copy.getParent());
        Files.write(copy, Files.readAllBytes(file));
      }
    }
  }
}
