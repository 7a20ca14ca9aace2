package dev.validpath.execution;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * A random program that opens, passes and closes objects, and records which of them a run leaves
 * open.
 */
final class LeakyProgram {
  private static final int HELPERS = 3;
  private static final String PRELUDE =
      """
      import java.io.*;
      import java.util.*;
      public class NAME {
        public static final Set<Integer> LEAKED = new TreeSet<>();
        static Random dice;
        static boolean flip() { return dice.nextBoolean(); }
        static void risk() throws IOException { if (dice.nextInt(4) == 0) throw new IOException(); }
        static void fail() { if (dice.nextInt(6) == 0) throw new IllegalStateException(); }
        static final class Door extends Reader {
          static final int[] OPEN = new int[1000];
          final int line;
          int closings;
          Door(int line) { this.line = line; OPEN[line]++; }
          public int read(char[] into, int start, int length) { return -1; }
          public void close() { if (closings++ == 0) OPEN[line]--; }
        }
        static final class Box { Reader held; }
        static Reader pass(Reader given) { return given; }
        static void quietly(Reader given) { try { if (given != null) given.close(); } catch (IOException e) { } }
        public static void run(long seed) {
          dice = new Random(seed);
          try { m0(null); } catch (IOException | IllegalStateException e) { }
          for (int line = 0; line < Door.OPEN.length; line++) { if (Door.OPEN[line] > 0) LEAKED.add(line); }
        }
      """;

  private final Random random;
  private final List<String> lines = new ArrayList<>();
  private int names;

  private LeakyProgram(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  static String nameOf(long seed) {
    return "Leaky" + seed;
  }

  static String sourceOf(long seed) {
    LeakyProgram program = new LeakyProgram(seed);
    PRELUDE.replace("NAME", nameOf(seed)).lines().forEach(program.lines::add);
    for (int method = 0; method <= HELPERS; method++) {
      program.lines.add("static Reader m" + method + "(Reader given) throws IOException {");
      List<String> variables = new ArrayList<>(List.of("given"));
      program.block(method, variables, 2);
      program.lines.add("return " + program.pick(variables) + "; }");
    }
    return String.join("\n", program.lines) + "}";
  }

  private String pick(List<String> variables) {
    return variables.get(random.nextInt(variables.size()));
  }

  /** The object carries the line that it is opened on, which is the next to be written. */
  private String open() {
    String door = "new Door(" + (lines.size() + 1) + ")";
    return random.nextInt(4) == 0 ? "new BufferedReader(" + door + ")" : door;
  }

  private void block(int method, List<String> variables, int depth) {
    for (int count = 1 + random.nextInt(4); count > 0; count--) {
      statement(method, variables, depth);
    }
  }

  private void nested(String head, String tail, int method, List<String> variables, int depth) {
    lines.add(head + " {");
    block(method, new ArrayList<>(variables), depth - 1);
    lines.add("}" + tail);
  }

  private void declare(String name, String value, List<String> variables) {
    lines.add("Reader " + name + " = " + value + ";");
    variables.add(name);
  }

  private void statement(int method, List<String> variables, int depth) {
    String old = pick(variables);
    String fresh = "r" + names++;
    switch (random.nextInt(depth == 0 ? 13 : 21)) {
      case 0 -> declare(fresh, open(), variables);
      case 1 -> declare(fresh, "pass(" + old + ")", variables);
      case 2 ->
          declare(
              fresh,
              "flip() ? " + old + " : " + (random.nextBoolean() ? "null" : pick(variables)),
              variables);
      case 3 ->
          declare(
              fresh,
              method < HELPERS
                  ? "m" + (method + 1 + random.nextInt(HELPERS - method)) + "(" + old + ")"
                  : "null",
              variables);
      case 4 ->
          lines.add(
              old
                  + " = "
                  + (random.nextBoolean()
                      ? open()
                      : random.nextBoolean() ? "null" : pick(variables))
                  + ";");
      case 5, 6 -> lines.add("if (" + old + " != null) " + old + ".close();");
      case 7, 8 -> lines.add("quietly(" + old + ");");
      case 9 -> lines.add("risk();");
      case 10 -> lines.add("fail();");
      case 11 -> lines.add("if (flip()) return " + old + ";");
      case 12 -> {
        lines.add("Box " + fresh + "box = new Box(); " + fresh + "box.held = " + old + ";");
        declare(fresh, fresh + "box.held", variables);
      }
      case 13 -> nested("if (flip())", "", method, variables, depth);
      case 14 ->
          nested(
              "for (int " + fresh + " = 0; " + fresh + " < 2 && flip(); " + fresh + "++)",
              "",
              method,
              variables,
              depth);
      case 15 -> nested("try", " catch (Exception " + fresh + ") { }", method, variables, depth);
      case 16 -> nested("try", " finally { quietly(" + old + "); }", method, variables, depth);
      case 17, 18 ->
          nested("try (Reader " + fresh + " = " + open() + ")", "", method, variables, depth);
      default -> {
        lines.add("Reader " + fresh + " = null; try {");
        lines.add(fresh + " = " + open() + ";");
        nested(
            "",
            " } finally { if (" + fresh + " != null) " + fresh + ".close(); }",
            method,
            variables,
            depth);
      }
    }
  }
}
