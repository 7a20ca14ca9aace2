package dev.validpath.execution;

import static dev.validpath.execution.Dice.option;

import dev.validpath.execution.Scope.Access;
import dev.validpath.execution.Scope.Level;
import java.util.List;

/** Writes expressions. Each can stand as an operand without further brackets. */
final class Expressions {
  static final String CELL = "Cell";
  static final List<String> NARROW = List.of("byte", "short", "char");

  private final Dice dice;
  private final Statements statements;
  private final String mainClass;

  Expressions(Dice dice, Statements statements, String mainClass) {
    this.dice = dice;
    this.statements = statements;
    this.mainClass = mainClass;
  }

  String of(String type, Scope scope, int depth) {
    return switch (type) {
      case "int", "long" -> number(type, scope, depth);
      case "boolean" -> condition(scope, depth);
      case CELL -> reference(scope, depth);
      default -> "((" + type + ") " + number(wideType(), scope, depth) + ")";
    };
  }

  String wideType() {
    return dice.chance(75) ? "int" : "long";
  }

  String literal(String type) {
    if (type.equals("long")) {
      return dice.chance(70)
          ? dice.below(10) + "L"
          : dice.pick("(-1L)", "4294967296L", "2147483648L", "Long.MAX_VALUE", "Long.MIN_VALUE");
    }
    return dice.chance(80)
        ? Integer.toString(dice.below(10))
        : dice.pick(
            "(-1)", "(-7)", "32", "127", "200", "65536", "Integer.MAX_VALUE", "Integer.MIN_VALUE");
  }

  /** Something that can be assigned. */
  String place(String type, Scope scope, int depth) {
    List<String> locals = scope.assignable(type);
    return dice.choose(
        option(!locals.isEmpty(), 12, () -> dice.pick(locals)),
        option(4, () -> staticField(type, scope)),
        option(6, () -> object(scope, depth) + "." + instanceField(type)),
        option(type.equals("int") && depth > 0, 1, () -> "numbers[" + index(scope) + "]"));
  }

  String read(String type, Scope scope, int depth) {
    List<String> locals = scope.readable(type);
    return !locals.isEmpty() && dice.chance(35) ? dice.pick(locals) : place(type, scope, depth);
  }

  private String index(Scope scope) {
    return "(" + number("int", scope, 0) + " & 3)";
  }

  private String staticField(String type, Scope scope) {
    boolean inHolders = List.of("int", CELL).contains(type) && scope.firstHolder < Scope.HOLDERS;
    if (inHolders && dice.chance(35)) {
      return holder(scope) + (type.equals(CELL) ? ".cell" : ".count");
    }
    return switch (type) {
      case "int" -> dice.chance(3) ? "signal" : dice.pick("first", "second");
      case CELL -> dice.pick("shared", "spare");
      default -> type + "Static";
    };
  }

  private String holder(Scope scope) {
    return "Holder" + (scope.firstHolder + dice.below(Scope.HOLDERS - scope.firstHolder));
  }

  private String instanceField(String type) {
    return switch (type) {
      case "int" -> dice.pick("x", "x", "y");
      case CELL -> dice.pick("next", "next", "other");
      default -> type + "Field";
    };
  }

  /** A reference to be dereferenced, so one that is seldom null. */
  String object(Scope scope, int depth) {
    List<String> locals = scope.readable(CELL);
    return dice.choose(
        option(!locals.isEmpty(), 16, () -> dice.pick(locals)),
        option(!locals.isEmpty(), 3, () -> dice.pick(locals) + ".next"),
        option(3, () -> "shared"),
        option(1, () -> dice.pick("shared.next", "ROOT", "ROOT.next")),
        option(scope.firstHolder < Scope.HOLDERS, 1, () -> holder(scope) + ".cell"),
        option(depth > 0, 1, () -> "((Cell) " + reference(scope, depth - 1) + ")"));
  }

  private String number(String type, Scope scope, int depth) {
    if (depth == 0) {
      return dice.choose(
          option(7, () -> literal(type)),
          option(12, () -> read(type, scope, 0)),
          option(1, () -> dice.pick("Probe.input()", "(Probe.input() & 3)")));
    }
    int below = depth - 1;
    boolean isInt = type.equals("int");
    return dice.choose(
        option(12, () -> number(type, scope, 0)),
        option(10, () -> linear(type, scope, below)),
        option(4, () -> binary(type, scope, below)),
        option(1, () -> "(" + dice.pick("-", "~") + number(type, scope, below) + ")"),
        option(4, () -> ternary(type, scope, below)),
        option(5, () -> "(" + assignment(type, scope, below) + ")"),
        option(2, () -> "((" + type + ") " + anyNumber(scope, below) + ")"),
        option(1, () -> switchExpression(type, scope, below)),
        option(isInt, 1, () -> object(scope, below) + ".fixed"),
        option(isInt && scope.firstHolder < Scope.HOLDERS, 1, () -> holder(scope) + ".FIXED"),
        option(isInt, 7, () -> call(scope, below)),
        option(
            !isInt && scope.mayCall(Level.LEAF), 4, () -> "widen(" + of(type, scope, below) + ")"));
  }

  private String anyNumber(Scope scope, int depth) {
    String narrow = dice.pick(NARROW);
    return dice.choose(
        option(4, () -> number(dice.pick("int", "long"), scope, depth)),
        option(3, () -> of(narrow, scope, depth)),
        option(3, () -> read(narrow, scope, depth)),
        option(2, () -> "(" + assignment(narrow, scope, depth) + ")"),
        option(1, () -> "(" + number("int", scope, depth) + dice.pick(" * 0.5)", " / 2f)")));
  }

  private String linear(String type, Scope scope, int depth) {
    String operand = number(type, scope, depth);
    String operator = dice.pick(" + ", " + ", " - ", " * ", " << ");
    return dice.chance(70)
        ? "(" + operand + operator + literal(type) + ")"
        : "(" + literal(type) + operator + operand + ")";
  }

  private String binary(String type, Scope scope, int depth) {
    return "(%s %s %s)"
        .formatted(number(type, scope, depth), operator(), number(type, scope, depth));
  }

  private String operator() {
    return dice.pick("+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", ">>>");
  }

  private String ternary(String type, Scope scope, int depth) {
    return "(%s ? %s : %s)"
        .formatted(condition(scope, depth), of(type, scope, depth), of(type, scope, depth));
  }

  /** An assignment without brackets, so that it can also be a statement. */
  String assignment(String type, Scope scope, int depth) {
    String place = place(type, scope, depth);
    boolean numeric = !type.equals(CELL) && !type.equals("boolean");
    return dice.choose(
        option(8, () -> place + " = " + of(type, scope, depth)),
        option(numeric, 2, () -> place + dice.pick("++", "--")),
        option(numeric, 1, () -> dice.pick("++", "--") + place),
        option(numeric, 2, () -> place + dice.pick(" += ", " -= ", " *= ") + literal("int")),
        option(numeric, 2, () -> place + " " + operator() + "= " + of(wideType(), scope, depth)));
  }

  private String switchExpression(String type, Scope scope, int depth) {
    Scope arm = scope.insideExpression();
    // javac takes some bracketed values after yield for a method call, so the value gets a name.
    String result = dice.freshName("v");
    return "(switch (%s) {\ncase 0, 2 -> %s;\ncase 1 -> {\n%s%s %s = %s;\nyield %s;\n}\ndefault -> %s;\n})"
        .formatted(
            index(scope),
            of(type, scope, depth),
            statements.sequence(arm, 1, depth),
            type,
            result,
            of(type, arm, depth),
            result,
            dice.chance(15) ? "throw new Fault(1)" : of(type, scope, depth));
  }

  /** A call that gives an int, and can also be a statement. */
  String call(Scope scope, int depth) {
    String number = number("int", scope, depth);
    return dice.choose(
        option(1, () -> dice.pick("Math.abs(", "Integer.signum(") + number + ")"),
        option(2, () -> object(scope, depth) + ".swap(" + number + ")"),
        option(1, () -> object(scope, depth) + ".getX()"),
        option(scope.mayCall(Level.LEAF), 5, () -> "leaf(" + number + ", " + cell(scope) + ")"),
        option(
            scope.mayCall(Level.VIRTUAL),
            6,
            () -> receiver(scope, depth) + ".apply(" + number + ", " + cell(scope) + ")"),
        option(
            scope.mayCall(Level.CALLBACK),
            4,
            () -> someFunction(scope) + ".applyAsInt(" + number + ")"),
        option(scope.mayCall(Level.LOWER), 7, () -> "lower(" + arguments(number, scope) + ")"),
        option(scope.mayCall(Level.UPPER), 7, () -> "upper(" + arguments(number, scope) + ")"));
  }

  private String receiver(Scope scope, int depth) {
    return dice.chance(25) ? "((Shape) " + object(scope, depth) + ")" : object(scope, depth);
  }

  private String arguments(String number, Scope scope) {
    return dice.below(3) + ", " + number + ", " + cell(scope) + ", " + cell(scope);
  }

  private String cell(Scope scope) {
    return dice.chance(80) ? object(scope, 0) : reference(scope, 1);
  }

  String someFunction(Scope scope) {
    List<String> locals = scope.readable("IntUnaryOperator");
    return dice.choose(
        option(!locals.isEmpty(), 6, () -> dice.pick(locals)),
        option(1, () -> "stored"),
        option(2, () -> "((IntUnaryOperator) " + function(scope) + ")"));
  }

  /** A lambda, method reference or anonymous class that is an {@code IntUnaryOperator}. */
  String function(Scope scope) {
    String parameter = dice.freshName("p");
    Scope body = scope.lambda("int").declare("int", parameter, Access.ASSIGNABLE);
    return dice.choose(
        option(4, () -> parameter + " -> " + number("int", body, 2)),
        option(3, () -> parameter + " -> {\n" + statements.body(body, 2, 1) + "}"),
        option(2, () -> object(scope, 0) + "::swap"),
        option(1, () -> mainClass + "::narrow"),
        option(
            1,
            () -> {
              body.variables.removeIf(variable -> variable.name().equals("this"));
              return "new IntUnaryOperator() {\npublic int applyAsInt(int %s) {\n%s}\n}"
                  .formatted(parameter, statements.body(body, 2, 1));
            }));
  }

  String allocation(Scope scope) {
    return dice.choose(
        option(2, () -> dice.pick("new Cell()", "new Twig()")),
        option(6, () -> "new Cell(" + number("int", scope, 0) + ", new Cell())"),
        option(2, () -> "new Cell(" + number("int", scope, 1) + ", " + cell(scope) + ")"),
        option(scope.mayCall(Level.CALLBACK), 4, () -> "new Branch(" + of("int", scope, 1) + ")"));
  }

  private String reference(Scope scope, int depth) {
    int below = depth - 1;
    boolean deep = depth > 0;
    return dice.choose(
        option(3, () -> "null"),
        option(12, () -> read(CELL, scope, 0)),
        option(deep, 6, () -> allocation(scope)),
        option(deep, 3, () -> ternary(CELL, scope, below)),
        option(deep, 2, () -> "(" + assignment(CELL, scope, below) + ")"),
        option(deep, 1, () -> "((Cell) " + switchExpression(CELL, scope, below) + ")"),
        option(deep, 1, () -> "((Branch) (Cell) " + reference(scope, below) + ")"),
        option(deep, 1, () -> "Objects.<Cell>requireNonNull(" + reference(scope, below) + ")"),
        option(
            deep,
            1,
            () -> "(new Cell[] {%s, %s})[%d]".formatted(cell(scope), cell(scope), dice.below(2))),
        option(
            deep && scope.mayCall(Level.LEAF),
            3,
            () -> "select(" + cell(scope) + ", " + cell(scope) + ")"),
        option(deep && scope.mayCall(Level.VIRTUAL), 2, () -> object(scope, below) + ".follow()"),
        option(deep && scope.mayCall(Level.CALLBACK), 2, () -> mapped(scope)));
  }

  private String mapped(Scope scope) {
    String parameter = dice.freshName("p");
    Scope body = scope.lambda(CELL).declare(CELL, parameter, Access.FIXED);
    String function =
        dice.chance(30)
            ? "Cell::follow"
            : parameter + " -> {\n" + statements.body(body, 1, 1) + "}";
    return "((UnaryOperator<Cell>) " + function + ").apply(" + cell(scope) + ")";
  }

  private String condition(Scope scope, int depth) {
    String type = wideType();
    int below = Math.max(0, depth - 1);
    boolean deep = depth > 0;
    return dice.choose(
        option(5, () -> "Probe.flip()"),
        option(8, () -> "(" + of(type, scope, below) + comparison() + of(type, scope, below) + ")"),
        option(4, () -> "(" + reference(scope, below) + dice.pick(" == ", " != ") + "null)"),
        option(
            1, () -> "(" + object(scope, 0) + dice.pick(" == ", " != ") + object(scope, 0) + ")"),
        option(
            1,
            () ->
                "((Cell) " + read(CELL, scope, 0) + " instanceof " + dice.pick("Branch)", "Cell)")),
        option(1, () -> dice.pick("Objects.isNull(", "Objects.nonNull(") + cell(scope) + ")"),
        option(1, () -> read("boolean", scope, 0)),
        option(deep, 1, () -> "(" + assignment("boolean", scope, below) + ")"),
        option(deep, 1, () -> "(!" + condition(scope, below) + ")"),
        option(
            deep,
            3,
            () ->
                "(%s %s %s)"
                    .formatted(
                        condition(scope, below),
                        dice.pick("&&", "||", "&&", "||", "&", "^"),
                        condition(scope, below))));
  }

  private String comparison() {
    return dice.pick(" < ", " <= ", " > ", " >= ", " == ", " != ");
  }
}
