package dev.validpath.execution;

import static dev.validpath.execution.Expressions.CELL;

import dev.validpath.execution.GeneratedProgram.Recursion;
import dev.validpath.execution.Scope.Access;
import dev.validpath.execution.Scope.Level;

/** Writes the classes of a program. Their members are always the same; their code is random. */
final class ProgramWriter {
  private static final String OPENING =
      """
      import java.util.*;
      import java.util.function.*;
      import java.util.stream.*;
      public class %s {
      static int first = %s, second;
      static volatile int signal;
      static long longStatic = %s;
      static byte byteStatic;
      static short shortStatic;
      static char charStatic;
      static boolean booleanStatic;
      static final Cell ROOT = new Cell(1, new Cell());
      static Cell shared = %s, spare;
      static int[] numbers = new int[3];
      static IntUnaryOperator stored = n -> n + 1;
      static List<Runnable> later = new ArrayList<>();
      static int former(int a, int b) { return a; }
      static int latter(int a, int b) { return b; }
      static int narrow(long n) { return (short) n; }
      static class Fault extends RuntimeException {
      final int code;
      Fault(int code) { this.code = code; }
      }
      """;

  private static final String CELL_OPENING =
      """
      static class Cell implements Shape, AutoCloseable {
      int x, y = %s;
      final int fixed;
      long longField;
      byte byteField;
      short shortField;
      char charField;
      boolean booleanField;
      Cell next, other;
      Cell() { prepare(); fixed = 2; }
      void prepare() {}
      Cell(int x, Cell next) { this.x = x; this.next = next; fixed = x + 1; }
      int getX() { return x; }
      int swap(int value) { int old = x; x = value; return old; }
      public void close() { y++; }
      """;

  /** Members of a subclass that its superclass's constructor calls before they are set up. */
  private static final String EARLY_READS =
      """
      final Cell own = this;
      final int size = x + 4;
      void prepare() { %s }
      int getX() { look(); return size; }
      void look() {
      Probe.see(own);
      Probe.see(size);
      }
      """;

  private final Dice dice;
  private final String mainClass;
  private final boolean recursive;
  private final Statements statements;
  private final Expressions expressions;

  ProgramWriter(Dice dice, String mainClass, Recursion recursion) {
    this.dice = dice;
    this.mainClass = mainClass;
    recursive = recursion == Recursion.ALLOWED;
    statements = new Statements(dice, mainClass);
    expressions = statements.expressions();
  }

  String write() {
    StringBuilder text = new StringBuilder();
    text.append(
        OPENING.formatted(
            mainClass,
            expressions.literal("int"),
            expressions.literal("long"),
            dice.pick("ROOT", "new Cell(3, ROOT)", "new Cell(4, new Cell())")));
    text.append(cellClasses());
    for (int index = 0; index < Scope.HOLDERS; index++) {
      text.append(holder(index));
    }
    text.append(method("static", "int leaf(int n, Cell a)", Level.LEAF, 2));
    text.append(method("static", "long widen(long n)", Level.LEAF, 1));
    text.append(method("static", "Cell select(Cell a, Cell b)", Level.LEAF, 1));
    text.append(worker("lower", Level.LOWER)).append(worker("upper", Level.UPPER));
    return indented(text + main() + "}\n");
  }

  private String cellClasses() {
    String apply = "int apply(int n, Cell a)";
    Scope constructor = scopeOf("", "void Branch(int n)", Level.CALLBACK);
    return "interface Shape {\nint apply(int n, Cell a);\n}\n"
        + CELL_OPENING.formatted(expressions.literal("int"))
        + method("public", apply, Level.VIRTUAL, 2)
        + method("public", "Cell follow()", Level.VIRTUAL, 1)
        + sometimes(method("public", "String toString()", Level.VIRTUAL, 1))
        + "}\nstatic class Branch extends Cell {\nBranch(int n) {\n"
        + dice.pick("", "super(n, new Cell());\n", "super(n > 2 ? n++ : 1, shared);\n")
        + statements.body(constructor, 2, 0)
        + "}\n"
        + method("public", apply, Level.VIRTUAL, 2)
        + sometimes(method("public", "int hashCode()", Level.VIRTUAL, 1))
        + "}\nstatic class Twig extends Cell {\n"
        + sometimes(
            EARLY_READS.formatted(dice.pick("look();", "List.of(this).forEach(Twig::look);")))
        + sometimes("int swap(int value) { y = value; return super.swap(value + 1); }\n")
        + sometimes(method("public", "Cell follow()", Level.VIRTUAL, 1))
        + "}\n";
  }

  private String sometimes(String member) {
    return dice.chance(50) ? member : "";
  }

  private String method(String modifier, String header, Level level, int most) {
    return "%s %s {\n%s}\n"
        .formatted(
            modifier,
            header,
            statements.body(scopeOf(modifier, header, level), most, dice.below(2)));
  }

  private Scope scopeOf(String modifier, String header, Level level) {
    String[] words = header.split("[ (),]+", 0);
    Scope scope = new Scope(level, words[0]);
    if (!modifier.equals("static")) {
      scope.declare(CELL, "this", Access.FIXED);
    }
    for (int i = 2; i < words.length; i += 2) {
      scope.declare(words[i], words[i + 1], dice.chance(60) ? Access.ASSIGNABLE : Access.FIXED);
    }
    return scope;
  }

  /**
   * A class with an initializer. Without recursion that calls nothing and names later ones only.
   */
  private String holder(int index) {
    Scope scope = new Scope(recursive && dice.chance(30) ? Level.LOWER : Level.LEAF, "");
    scope.firstHolder = recursive ? 0 : index + 1;
    boolean plain = dice.chance(40);
    boolean inherits = index + 1 < Scope.HOLDERS && dice.chance(35);
    return "static class Holder%d%s {\nstatic int count%s;\nstatic Cell cell%s;\nstatic final int FIXED = %s;\n%s}\n"
        .formatted(
            index,
            inherits ? " extends Holder" + (index + 1) : "",
            dice.chance(75) ? " = " + expressions.literal("int") : "",
            dice.chance(75) ? " = new Cell(5, new Cell())" : "",
            plain
                ? dice.pick("count + 1", "count + 1", "12 / count")
                : expressions.of("int", scope, 1),
            plain ? "" : "static {\n" + initializer(scope) + "}\n");
  }

  private String initializer(Scope scope) {
    return dice.chance(60) ? statements.shielded(scope, 2, 0) : statements.sequence(scope, 2, 0);
  }

  private String worker(String name, Level level) {
    String parameters = "int n, Cell a, Cell b)";
    Scope scope = scopeOf("static", "int " + name + "(" + parameters, level);
    scope.declare("int", "depth", Access.FIXED);
    StringBuilder text =
        new StringBuilder("static int " + name + "(int depth, " + parameters + " {\n");
    text.append(statements.sequence(scope, 2, 1));
    if (recursive && dice.chance(60)) {
      String callee = level == Level.LOWER || dice.chance(70) ? name : "lower";
      text.append(
          "if (depth > 0) %s = %s(depth - 1, %s, %s);\n"
              .formatted(
                  expressions.place("int", scope, 0),
                  callee,
                  expressions.of("int", scope, 1),
                  dice.pick("a, b", "b, a", "a, a", "a.next, b", "new Cell(n, a), a")));
    }
    return text + statements.body(scope, 2, 2) + "}\n";
  }

  private String main() {
    Scope scope = new Scope(Level.TOP, "");
    StringBuilder text = new StringBuilder("public static void main(String[] args) {\n");
    for (String type : new String[] {"int", "int", "long"}) {
      text.append(statements.declaration(type, expressions.literal(type), scope));
    }
    text.append(statements.declaration(CELL, "new Cell(6, new Cell())", scope));
    String earlier = scope.readable(CELL).get(0);
    text.append(
        statements.declaration(
            CELL,
            dice.pick(
                earlier, "new Cell(7, " + earlier + ")", "Probe.flip() ? shared : " + earlier),
            scope));
    for (int part = 0; part < 4; part++) {
      text.append(statements.shielded(scope, 3, 2));
      text.append(statements.shielded(expressions.call(scope, 1) + ";\n", scope));
      text.append(statements.survey(scope));
    }
    return text + "}\n";
  }

  private static String indented(String source) {
    StringBuilder text = new StringBuilder();
    int depth = 0;
    for (String line : source.lines().toList()) {
      text.append("  ".repeat(line.startsWith("}") ? depth - 1 : depth)).append(line).append('\n');
      depth += line.chars().map(letter -> letter == '{' ? 1 : letter == '}' ? -1 : 0).sum();
    }
    return text.toString();
  }
}
