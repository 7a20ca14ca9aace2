package dev.validpath.execution;

import static dev.validpath.execution.Dice.option;
import static dev.validpath.execution.Expressions.CELL;

import dev.validpath.execution.Scope.Access;
import dev.validpath.execution.Scope.Level;

/** Writes statements. Every jump is conditional, so javac finds none of them unreachable. */
final class Statements {
  private final Dice dice;
  private final Expressions expressions;

  Statements(Dice dice, String mainClass) {
    this.dice = dice;
    expressions = new Expressions(dice, this, mainClass);
  }

  Expressions expressions() {
    return expressions;
  }

  /** Statements, and then a return if the scope has a result. */
  String body(Scope scope, int most, int depth) {
    String statements = sequence(scope, 1 + dice.below(most), depth);
    return scope.result.equals("void") ? statements : statements + returning(scope) + "\n";
  }

  String sequence(Scope scope, int count, int depth) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < count; i++) {
      text.append(statement(scope, depth));
    }
    return text.toString();
  }

  /** Statements after which the program carries on, whatever they throw. */
  String shielded(Scope scope, int count, int depth) {
    return shielded(sequence(scope.block(), count, depth), scope);
  }

  String shielded(String code, Scope scope) {
    return "try {\n%s} catch (RuntimeException | LinkageError %s) {\n%s}\n"
        .formatted(code, dice.freshName("e"), safeProbe(scope));
  }

  /** A look at several places, to catch what the code before has left stale. */
  String survey(Scope scope) {
    StringBuilder text = new StringBuilder("try {\n");
    for (String type : new String[] {"int", "int", CELL, "int", anyType(), CELL, anyType()}) {
      text.append(see(type, expressions.read(type, scope, 0)));
    }
    return text + "} catch (RuntimeException | LinkageError ignored) {\n}\n";
  }

  private String safeProbe(Scope scope) {
    String name =
        scope.variables.isEmpty() || dice.chance(30)
            ? dice.pick("first", "second", "shared", "spare")
            : dice.pick(scope.variables).name();
    boolean printable = !scope.readable("boolean").contains(name);
    return "Probe.see(" + (printable ? name : name + " ? 1 : 0") + ");\n";
  }

  private String block(Scope scope, int depth) {
    return "{\n" + sequence(scope.block(), 1 + dice.below(2), depth) + "}";
  }

  private String statement(Scope scope, int depth) {
    boolean deep = depth > 0;
    int below = depth - 1;
    return dice.choose(
        option(20, () -> probe(scope)),
        option(8, () -> declaration(anyType(), scope)),
        option(16, () -> expressions.assignment(anyType(), scope, 1 + dice.below(2)) + ";\n"),
        option(8, () -> writeThenProbe(scope, below)),
        option(4, () -> new CrowdedStack(dice, expressions).write()),
        option(7, () -> expressions.call(scope, 1) + ";\n"),
        option(3, () -> "if (" + expressions.of("boolean", scope, 1) + ") " + jump(scope) + "\n"),
        option(scope.mayCall(Level.CALLBACK), 2, () -> functionDeclaration(scope)),
        option(scope.mayCall(Level.CALLBACK), 4, () -> callback(scope)),
        option(deep, 6, () -> conditional(scope, below)),
        option(deep, 3, () -> loop(scope, below)),
        option(deep, 2, () -> switchStatement(scope, below)),
        option(deep, 5, () -> attempt(scope, below)),
        // javac 17 writes code that does not verify for a lock inside an expression.
        option(
            deep && !scope.withinExpression,
            1,
            () -> "synchronized (ROOT) " + block(scope, below) + "\n"));
  }

  private String anyType() {
    return dice.choose(
        option(10, () -> "int"),
        option(6, () -> CELL),
        option(2, () -> "long"),
        option(2, () -> dice.pick("byte", "short", "char", "boolean")));
  }

  private String probe(Scope scope) {
    String type = anyType();
    String value =
        dice.chance(70)
            ? expressions.read(type, scope, 0)
            : expressions.of(type, scope, 1 + dice.below(2));
    return see(type, value);
  }

  private static String see(String type, String value) {
    return switch (type) {
      case "boolean" -> "Probe.see(" + value + " ? 1 : 0);\n";
      case CELL -> "Probe.see((Object) " + value + ");\n";
      default -> "Probe.see(" + value + ");\n";
    };
  }

  /** Only a known value can go stale, so this makes one known, and looks after some other code. */
  private String writeThenProbe(Scope scope, int depth) {
    boolean numeric = dice.chance(65);
    String type = numeric ? "int" : CELL;
    String place = expressions.place(type, scope, 0);
    return "%s = %s;\n%s%s"
        .formatted(
            place,
            numeric ? expressions.literal(type) : "new Cell()",
            dice.chance(40)
                ? expressions.call(scope, 0) + ";\n"
                : statement(scope, Math.max(0, depth)),
            see(type, place));
  }

  String declaration(String type, Scope scope) {
    return declaration(
        type,
        type.equals(CELL) && dice.chance(60)
            ? expressions.allocation(scope)
            : expressions.of(type, scope, dice.below(3)),
        scope);
  }

  String declaration(String type, String value, Scope scope) {
    String name = dice.freshName("v");
    scope.declare(type, name, dice.chance(70) ? Access.ASSIGNABLE : Access.FIXED);
    return type + " " + name + " = " + value + ";\n";
  }

  private String functionDeclaration(Scope scope) {
    return declaration("IntUnaryOperator", expressions.function(scope), scope);
  }

  private String callback(Scope scope) {
    return dice.choose(
        option(2, () -> "stored = " + expressions.function(scope) + ";\n"),
        option(
            2, () -> "IntStream.range(0, 2).map(" + expressions.someFunction(scope) + ").sum();\n"),
        option(2, () -> "Arrays.setAll(numbers, " + expressions.someFunction(scope) + ");\n"),
        option(
            2,
            () ->
                "List.of("
                    + expressions.object(scope, 0)
                    + ").forEach("
                    + consumer(scope)
                    + ");\n"),
        option(
            1,
            () ->
                "Optional.ofNullable(%s).ifPresent(%s);\n"
                    .formatted(expressions.read(CELL, scope, 0), consumer(scope))),
        option(2, () -> "later.add(() -> {\n" + body(scope.lambda("void"), 2, 0) + "});\n"),
        option(
            2,
            () ->
                dice.pick(
                    "later.forEach(Runnable::run);\n",
                    "if (!later.isEmpty()) later.get(0).run();\n")),
        option(3, () -> objectCallback().formatted(expressions.object(scope, 0)) + ";\n"));
  }

  private String objectCallback() {
    return dice.pick(
        "String.valueOf(%s)",
        "(\"\" + %s).length()",
        "new StringBuilder().append(%s)",
        "Arrays.asList(%s).toString()",
        "Arrays.toString(new Object[] {%s})",
        "new HashSet<Cell>().add(%s)",
        "Objects.hash(%s)");
  }

  private String consumer(Scope scope) {
    String parameter = dice.freshName("p");
    Scope inner = scope.lambda("void").declare(CELL, parameter, Access.FIXED);
    return dice.chance(20)
        ? "Cell::follow"
        : "(Cell " + parameter + ") -> {\n" + body(inner, 2, 0) + "}";
  }

  private String returning(Scope scope) {
    return switch (scope.result) {
      case "void" -> "return;";
      case "String" -> "return \"cell\";";
      default -> "return " + expressions.of(scope.result, scope, dice.below(3)) + ";";
    };
  }

  private String jump(Scope scope) {
    return dice.choose(
        option(!scope.jumps.isEmpty(), 8, () -> dice.pick(scope.jumps)),
        option(!scope.result.isEmpty(), 4, () -> returning(scope)),
        option(2, () -> "throw new Fault(" + expressions.of("int", scope, 0) + ");"),
        option(1, () -> "throw new IllegalStateException();"));
  }

  private String conditional(Scope scope, int depth) {
    return "if (%s) %s%s\n"
        .formatted(
            expressions.of("boolean", scope, 2),
            block(scope, depth),
            dice.chance(50) ? " else " + block(scope, depth) : "");
  }

  private String loop(Scope scope, int depth) {
    String counter = dice.freshName("i");
    String label = dice.freshName("loop");
    String bound = dice.chance(70) ? Integer.toString(dice.below(4)) : "(Probe.input() & 3)";
    String also = dice.chance(25) ? " && " + expressions.of("boolean", scope, 1) : "";
    Scope inner = scope.block().declare("int", counter, Access.COUNTER);
    inner.jumps.add("break " + label + ";");
    inner.jumps.add("continue " + label + ";");
    return dice.pick(
            "%1$s: for (int %2$s = 0; %2$s < %3$s; %2$s++) %4$s\n",
            "int %2$s = 0;\n%1$s: while (%2$s++ < %3$s) %4$s\n",
            "int %2$s = 0;\n%1$s: do %4$s while (++%2$s < %3$s);\n",
            "%1$s: for (int %2$s : numbers) %4$s\n")
        .formatted(label, counter, bound + also, block(inner, depth));
  }

  private String switchStatement(Scope scope, int depth) {
    String selector = expressions.of("int", scope, 1);
    boolean onText = dice.chance(15);
    StringBuilder text =
        new StringBuilder(
            "switch (" + (onText ? "Integer.toString(" + selector + ")" : selector) + ") {\n");
    for (String key : dice.pick("0 1 2", "1 3", "-1 0 200").split(" ", -1)) {
      text.append("case ").append(onText ? '"' + key + '"' : key).append(": ");
      text.append(block(scope, depth)).append(dice.chance(65) ? "\nbreak;\n" : "\n");
    }
    return text + (dice.chance(70) ? "default: " + block(scope, depth) + "\n" : "") + "}\n";
  }

  private String attempt(Scope scope, int depth) {
    String resource =
        dice.chance(10)
            ? "(Cell " + dice.freshName("r") + " = " + expressions.read(CELL, scope, 0) + ") "
            : "";
    StringBuilder text =
        new StringBuilder(
            "try " + resource + "{\n" + sequence(scope.block(), 2 + dice.below(2), depth) + "}");
    boolean cleansUp = dice.chance(35);
    if (dice.chance(45)) {
      String type =
          dice.pick(
              "Fault",
              "NullPointerException",
              "ArithmeticException | ClassCastException",
              "ArrayIndexOutOfBoundsException",
              "ExceptionInInitializerError",
              "NoClassDefFoundError");
      text.append(handler(type, scope, depth));
    }
    if (!cleansUp || dice.chance(50)) {
      text.append(handler(dice.pick("RuntimeException", "Exception", "Throwable"), scope, depth));
    }
    return text + (cleansUp ? " finally " + block(scope, depth) : "") + "\n";
  }

  private String handler(String type, Scope scope, int depth) {
    String name = dice.freshName("e");
    return " catch (%s %s) {\n%s%s}"
        .formatted(
            type,
            name,
            type.equals("Fault") ? see("int", name + ".code") : safeProbe(scope),
            sequence(scope.block(), dice.below(2), depth));
  }
}
