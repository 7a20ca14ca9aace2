package dev.validpath.execution;

import static dev.validpath.execution.Dice.option;

import java.util.List;

/**
 * Writes an expression that reads and assigns the same two variables, so that their values wait on
 * the operand stack across branches and stores. They start out known, so a mix-up shows.
 */
final class CrowdedStack {
  private final Dice dice;
  private final Expressions expressions;
  private final List<String> variables;

  CrowdedStack(Dice dice, Expressions expressions) {
    this.dice = dice;
    this.expressions = expressions;
    variables = List.of(dice.freshName("s"), dice.freshName("s"));
  }

  String write() {
    StringBuilder text = new StringBuilder();
    variables.forEach(
        name -> text.append("int " + name + " = " + expressions.literal("int") + ";\n"));
    text.append("Probe.see(").append(compound(dice.below(3))).append(");\n");
    variables.forEach(name -> text.append("Probe.see(" + name + ");\n"));
    return text.toString();
  }

  private String compound(int depth) {
    return dice.choose(
        option(3, () -> ternary(depth)),
        option(4, () -> "former(" + dice.pick(variables) + ", " + ternary(depth) + ")"),
        option(
            3,
            () -> dice.pick("former(", "latter(") + operand(depth) + ", " + operand(depth) + ")"),
        option(1, () -> "(" + operand(depth) + dice.pick(" + ", " - ") + operand(depth) + ")"));
  }

  private String ternary(int depth) {
    return "(Probe.flip() ? " + operand(depth) + " : " + operand(depth) + ")";
  }

  private String operand(int depth) {
    String variable = dice.pick(variables);
    return dice.choose(
        option(4, () -> variable),
        option(1, () -> expressions.literal("int")),
        option(2, () -> "(" + variable + dice.pick(" = ", " += ") + dice.below(3) + ")"),
        option(1, () -> "(" + variable + dice.pick("++", "--") + ")"),
        option(depth > 0, 1, () -> "(" + variable + " = " + compound(depth - 1) + ")"),
        option(depth > 0, 6, () -> compound(depth - 1)));
  }
}
