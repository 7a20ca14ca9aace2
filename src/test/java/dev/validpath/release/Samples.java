package dev.validpath.release;

import dev.validpath.testing.Snippets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;

/**
 * The programs that the release and today's build are both run on. They are apart from the fixtures
 * in {@code testdata}, which change with the analyses.
 */
final class Samples {
  private static final String CLEAN =
      """
      public class Clean {
        static int twice(int n) { return 2 * n; }
        public static void main(String[] args) { twice(twice(3)); }
      }
      """;

  /** Has a fault for each rule, and one at each level of confidence. */
  private static final String FAULTY =
      """
      public class Faulty {
        static int length(String text) { return text.length(); }
        public static int high() { return length(null); }
        public static String medium(java.io.File file) { return file.getParentFile().getName(); }
        public static int low(java.util.Map<String, String> map) { return map.get("k").length(); }

        static int share(int total, int people) { return total / people; }
        public static int byZero() { return share(1, 0); }
        public static int pastTheEnd() { int[] cells = new int[3]; return cells[3]; }
        public static boolean never(int[] cells) { return cells.length < 0; }

        public abstract static class Base {
          public Base() { size(); }
          abstract int size();
        }
        public static final class Early extends Base {
          private final int size;
          public Early(int size) { this.size = size; }
          int size() { return size; }
        }
      }
      """;

  private static final String HEAPS =
      """
      public class Heaps {
        static final class Node { int key; Node next; }

        static Node create() {
          Node head = null;
          while (Math.random() < 0.5) {
            Node node = new Node();
            node.key = (int) (9 * Math.random());
            if (head == null || node.key <= head.key) { node.next = head; head = node; }
          }
          return head;
        }
        public static void safe() {
          Node head = create();
          for (Node node = head; node != null; node = node.next) {}
        }
        public static void unsafe() { create().next = null; }
        public static void unmodelled() {
          Node node = create();
          Node[] hidden = {node};
          if (node != null) { hidden[0].next = node; }
        }
      }
      """;

  private final Map<String, Path> paths;

  Samples(Path folder) throws IOException {
    Path broken = Files.createDirectories(folder.resolve("broken"));
    Files.writeString(broken.resolve("Broken.class"), "not a class");
    paths =
        Map.of(
            "CLEAN", Snippets.module(folder.resolve("clean"), "Clean.java", CLEAN),
            "FAULTY", Snippets.module(folder.resolve("faulty"), "Faulty.java", FAULTY),
            "HEAPS", Snippets.module(folder.resolve("heaps"), "Heaps.java", HEAPS),
            "CLEAN_NO_LINES", withoutLines(folder.resolve("bare-clean"), "Clean.java", CLEAN),
            "FAULTY_NO_LINES", withoutLines(folder.resolve("bare-faulty"), "Faulty.java", FAULTY),
            "HEAPS_NO_LINES", withoutLines(folder.resolve("bare-heaps"), "Heaps.java", HEAPS),
            "BROKEN", broken,
            "MISSING", folder.resolve("missing"),
            "BASELINE", folder.resolve("baseline"),
            "RESULT", folder.resolve("result"));
  }

  /** Runs a command line, in which a word such as {@code CLEAN} stands for that sample's path. */
  Run run(String line) {
    return Run.of(
        Arrays.stream(line.split(" ", -1))
            .filter(word -> !word.isEmpty())
            .map(word -> paths.containsKey(word) ? paths.get(word).toString() : word)
            .toArray(String[]::new));
  }

  private static Path withoutLines(Path folder, String file, String source) throws IOException {
    Path classes = Snippets.module(folder, file, source);
    try (Stream<Path> files = Files.list(classes)) {
      for (Path each : files.toList()) {
        ClassWriter writer = new ClassWriter(0);
        new ClassReader(Files.readAllBytes(each)).accept(writer, ClassReader.SKIP_DEBUG);
        Files.write(each, writer.toByteArray());
      }
    }
    return classes;
  }
}
