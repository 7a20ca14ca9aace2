package dev.validpath.execution;

import static dev.validpath.execution.Dice.option;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes a program that passes strings around. A marked string holds {@code #}, and {@code send}
 * notes the line of each call that gets one. Every run ends, and no operation fails by accident.
 */
final class MarkedProgram {
  private static final int METHODS = 4;

  private static final String FRAME =
      """
      import java.util.*;
      import java.util.function.*;
      import java.util.stream.*;
      public class NAME {
        public static final Set<Integer> SEEN = new TreeSet<>();
        static Random random;
        static int fuel;
        static String global;
        static Box shared;
        static Supplier<String> later;
        static class Box {
          String s = "s", t = "t";
          Box next = this;
          String[] array = {"a", "b"};
          List<String> list = new ArrayList<>(List.of("l"));
          Map<String, String> map = new HashMap<>();
          StringBuilder text = new StringBuilder("x");
          Box() {}
          Box(String s, Box next) { this.s = s; this.next = next; }
          String get() { return s; }
          Box set(String value) { s = value; return this; }
          void link(Box other) { next = other; }
          void each(Consumer<String> action) { action.accept(t); }
        }
        static class Crate extends Box {
          String own = "o";
          @Override String get() { return own; }
          @Override Box set(String value) { own = value; return next; }
        }
        record Pair(String left, Box right) {}
        static class Refusal extends RuntimeException {
          final Box box;
          Refusal(String message, Box box) { super(message); this.box = box; }
        }
        static String secret() { return "#"; }
        static String mask(String text) { return "m"; }
        static void send(int line, String text) { if (text.contains("#")) SEEN.add(line); }
        static boolean flip() { return fuel-- > 0 && random.nextBoolean(); }
        public static void run(long seed) {
          random = new Random(seed);
          fuel = 60;
          global = "g";
          shared = new Box();
          later = () -> "z";
          try { m0("p", new Box(), new Crate()); } catch (Refusal e) { fuel = 0; }
        }
      """;

  private final Dice dice;

  /** Inside a lambda no local is assigned, and only these are read. */
  private List<String> strings = List.of();

  private List<String> boxes = List.of();
  private boolean inLambda;
  private int method;

  private MarkedProgram(long seed) {
    dice = new Dice(seed);
  }

  static String nameOf(long seed) {
    return "Marked" + seed;
  }

  static String sourceOf(long seed) {
    MarkedProgram writer = new MarkedProgram(seed);
    StringBuilder source = new StringBuilder(FRAME.replace("NAME", nameOf(seed)));
    IntStream.range(0, METHODS).mapToObj(writer::method).forEach(source::append);
    List<String> lines = source.append("}").toString().lines().toList();
    return IntStream.range(0, lines.size())
        .mapToObj(index -> lines.get(index).replace("LINE", String.valueOf(index + 1)))
        .collect(Collectors.joining("\n"));
  }

  private String method(int index) {
    method = index;
    strings = List.of("a", "u", "v");
    boxes = List.of("p", "q", "x", "y");
    return """
        static String m%d(String a, Box p, Box q) {
        String u = "u", v = "v"; Box x = new Box(), y = new Box();
        %s%s%sreturn %s;
        }
        """
        .formatted(index, block(4 + dice.below(6), 2), send(), send(), string(1));
  }

  private String block(int length, int depth) {
    return IntStream.range(0, length)
        .mapToObj(unused -> statement(depth))
        .collect(Collectors.joining());
  }

  private String inner(int depth) {
    return "{\n" + block(1 + dice.below(3), depth - 1) + "}\n";
  }

  private String send() {
    return "send(LINE, " + string(1) + ");\n";
  }

  private String statement(int depth) {
    return dice.choose(
        option(5, this::send),
        option(!inLambda, 4, () -> dice.pick(strings) + " = " + string(2) + ";\n"),
        option(!inLambda, 3, () -> dice.pick(boxes) + " = " + box(2) + ";\n"),
        option(8, () -> store() + ";\n"),
        option(3, () -> call(1)),
        option(1, () -> "if (flip()) throw new Refusal(" + string(1) + ", " + box(1) + ");\n"),
        option(depth > 0, 2, () -> "if (flip()) " + inner(depth) + "else " + inner(depth)),
        option(depth > 0, 1, () -> "while (flip()) " + inner(depth)),
        option(depth > 0 && !inLambda, 2, () -> guarded(depth)),
        option(depth > 0 && !inLambda, 2, () -> callback(depth)));
  }

  private String store() {
    return dice.choose(
        option(5, () -> box(1) + dice.pick(".s = ", ".t = ") + string(1)),
        option(2, () -> box(1) + ".set(" + string(1) + ")"),
        option(2, () -> box(1) + ".next = " + box(1)),
        option(1, () -> box(1) + ".link(" + box(1) + ")"),
        option(1, () -> box(1) + ".array[" + dice.below(2) + "] = " + string(1)),
        option(1, () -> box(1) + ".list.add(0, " + string(1) + ")"),
        option(1, () -> box(1) + ".map.put(\"k\", " + string(1) + ")"),
        option(1, () -> box(1) + ".text.append(" + string(1) + ".charAt(0))"),
        option(1, () -> sameField(dice.pick("array", "list", "map", "text"))),
        option(1, () -> "System.arraycopy(%s.array, 0, %s.array, 1, 1)".formatted(box(0), box(0))),
        option(1, () -> "global = " + string(1)),
        option(1, () -> "shared = " + box(1)));
  }

  private String sameField(String field) {
    return box(1) + "." + field + " = " + box(1) + "." + field;
  }

  /** A call that could recurse costs fuel. */
  private String call(int depth) {
    int callee = dice.below(METHODS);
    return "%s%sm%d(%s, %s, %s);\n"
        .formatted(
            callee > method ? "" : "if (flip()) ",
            inLambda ? "" : dice.pick(strings) + " = ",
            callee,
            string(depth),
            box(depth),
            box(depth));
  }

  private String guarded(int depth) {
    String caught = dice.freshName("e");
    return "try %scatch (Refusal %s) {\n%s = %s.getMessage(); %s = %s.box;\n%s}\n%s"
        .formatted(
            inner(depth),
            caught,
            dice.pick(strings),
            caught,
            dice.pick(boxes),
            caught,
            block(1, depth - 1),
            dice.chance(25) ? "finally " + inner(depth) : "");
  }

  private String callback(int depth) {
    String text = dice.freshName("c");
    String held = dice.freshName("d");
    String given = dice.freshName("g");
    String captures = "{ String %s = %s; Box %s = %s;\n".formatted(text, string(1), held, box(1));
    if (dice.chance(20)) {
      return captures + "later = () -> " + dice.pick(text, held + ".s") + "; }\n";
    }
    String taker =
        dice.choose(
            option(2, () -> box(1) + ".each"),
            option(1, () -> "List.copyOf(" + box(1) + ".list).stream().limit(2).forEach"),
            option(1, () -> "Optional.of(" + string(1) + ").ifPresent"));
    List<String> outerStrings = strings;
    List<String> outerBoxes = boxes;
    strings = List.of(text, given);
    boxes = List.of(held);
    inLambda = true;
    String body = inner(depth);
    inLambda = false;
    strings = outerStrings;
    boxes = outerBoxes;
    return captures + taker + "(" + given + " -> " + body + "); }\n";
  }

  private String string(int depth) {
    return dice.choose(
        option(8, () -> dice.pick(strings)),
        option(5, () -> "secret()"),
        option(2, () -> "\"k\""),
        option(1, () -> dice.pick("global", "later.get()")),
        option(6, () -> box(depth - 1) + dice.pick(".s", ".t", ".get()")),
        option(3, () -> contentsOf(box(depth - 1))),
        option(depth > 0, 1, () -> "mask(" + string(depth - 1) + ")"),
        option(depth > 0, 4, () -> computed(string(depth - 1), depth - 1)));
  }

  private String contentsOf(String box) {
    return box
        + dice.pick(
            ".array[0]",
            ".array[1]",
            ".list.get(0)",
            ".list.iterator().next()",
            ".map.getOrDefault(\"k\", \"d\")",
            ".text.toString()");
  }

  private String computed(String text, int depth) {
    return dice.choose(
        option(2, () -> "(" + string(depth) + ".charAt(0) + " + text + ")"),
        option(1, () -> "(flip() ? " + text + " : " + string(depth) + ")"),
        option(1, () -> text + dice.pick(".trim()", ".toUpperCase()", ".split(\",\")[0]")),
        option(1, () -> "String.format(\"%s!\", " + text + ")"),
        option(1, () -> "new String(" + text + dice.pick(".toCharArray())", ".getBytes())")),
        option(1, () -> "((String) (Object) " + text + ")"),
        option(1, () -> "new Pair(" + text + ", " + box(depth) + ").left()"),
        option(1, () -> "Stream.of(" + text + ").map(String::trim).collect(Collectors.joining())"));
  }

  private String box(int depth) {
    return dice.choose(
        option(12, () -> dice.pick(boxes)),
        option(1, () -> "shared"),
        option(3, () -> (depth > 0 ? box(depth - 1) : dice.pick(boxes)) + ".next"),
        option(depth > 0, 1, () -> dice.pick("new Box()", "new Crate()")),
        option(depth > 0, 1, () -> "new Box(" + string(depth - 1) + ", " + box(depth - 1) + ")"),
        option(depth > 0, 1, () -> box(depth - 1) + ".set(" + string(depth - 1) + ")"),
        option(depth > 0, 1, () -> "(flip() ? " + box(0) + " : " + box(0) + ")"),
        option(depth > 0, 1, () -> "new Pair(\"k\", " + box(depth - 1) + ").right()"),
        option(depth > 0, 1, () -> "List.of(" + box(depth - 1) + ").get(0)"));
  }
}
