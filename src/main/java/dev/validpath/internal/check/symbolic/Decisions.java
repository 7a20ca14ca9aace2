package dev.validpath.internal.check.symbolic;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.validpath.internal.check.rule.CompilerMade;
import dev.validpath.internal.check.witness.Luck;
import dev.validpath.internal.check.witness.Step;
import dev.validpath.internal.ir.Constant;
import dev.validpath.internal.ir.IrPrinter;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.jvm.Comparison;
import java.util.ArrayList;
import java.util.List;

/** Takes the ways from a branch or a switch that the path allows. */
final class Decisions {
  private final Executor executor;
  private final Constraints constraints;
  private final Loops loops;

  Decisions(Executor executor, Loops loops) {
    this.executor = executor;
    this.loops = loops;
    constraints = executor.constraints();
  }

  void branch(CallFrame activation, Node node, Statement.Branch branch) {
    Value left = executor.valueOf(activation, branch.left());
    Value right = executor.valueOf(activation, branch.right());
    boolean mayJump = constraints.isPossible(branch.comparison(), left.symbol(), right.symbol());
    boolean mayFall =
        constraints.isPossible(branch.comparison().negated(), left.symbol(), right.symbol());
    int luck = left.luck() | right.luck() | left.symbol().facts.luck | right.symbol().facts.luck;
    if (mayJump != mayFall) {
      if (luck == Luck.NONE) {
        loops.decided(activation, node, node.next()[mayJump ? 0 : 1]);
      }
      take(activation, node, node.next()[mayJump ? 1 : 0], luck);
      return;
    }
    int open = luck | inputsOf(left) | inputsOf(right) | Luck.CHOICE;
    Runnable jump = () -> assume(activation, node, 1, left, right, open);
    Runnable fall = () -> assume(activation, node, 0, left, right, open);
    boolean jumpFirst = executor.goal().preferredAfter(node) == node.next()[1];
    executor.choose(jumpFirst ? jump : fall, jumpFirst ? fall : jump);
  }

  private static int inputsOf(Value value) {
    return value.symbol().source == Symbol.Source.CONSTANT ? Luck.NONE : value.symbol().inputs;
  }

  private void assume(CallFrame activation, Node node, int way, Value left, Value right, int luck) {
    Statement.Branch branch = (Statement.Branch) node.statement();
    Comparison test = way == 1 ? branch.comparison() : branch.comparison().negated();
    Symbol tested = (branch.left() instanceof Constant ? right : left).symbol();
    boolean becomesNull = branch.nullTested() != null && test == Comparison.EQUAL;
    if ((becomesNull && !executor.mayAssumeNull(tested))
        || !constraints.assume(test, left.symbol(), right.symbol())) {
      return;
    }
    executor.record(Step.Kind.NORMAL, node, activation, luck);
    if (!activation.isFirst()) {
      // The caller's later test of the same symbol looks settled, and is not.
      requireNonNullElse(tested.base, tested).change().luck |= luck;
    } else if (becomesNull && !CompilerMade.isNullTest(node)) {
      tested.change().story =
          Story.of(
              Story.Kind.TESTED,
              executor.event(),
              IrPrinter.value(node, requireNonNull(branch.nullTested()))
                  + " is compared with null, and is null on this path");
    } else if (executor.goal().blamesNumbers()
        && test == Comparison.EQUAL
        && branch.right() instanceof Constant number
        && tested.isSingle()) {
      tested.change().story =
          Story.of(
              Story.Kind.TESTED,
              executor.event(),
              IrPrinter.value(node, branch.left())
                  + " is compared with "
                  + number
                  + ", and is "
                  + number
                  + " on this path");
    }
    activation.assume(luck);
    executor.proceed(activation, node, node.next()[way]);
  }

  private void take(CallFrame activation, Node node, Node next, int luck) {
    executor.record(Step.Kind.NORMAL, node, activation, luck);
    activation.assume(luck);
    executor.proceed(activation, node, next);
  }

  void select(CallFrame activation, Node node, Statement.Switch choice) {
    Value key = executor.valueOf(activation, choice.key());
    Symbol symbol = key.symbol();
    List<Symbol> cases =
        choice.cases().stream().map(number -> executor.symbols().number(number).symbol()).toList();
    int luck =
        key.luck()
            | symbol.facts.luck
            | (symbol.isSingle() ? Luck.NONE : symbol.inputs | Luck.CHOICE);
    List<Runnable> ways = new ArrayList<>();
    for (int way = 0; way < node.next().length; way++) {
      Node next = node.next()[way];
      Symbol number = way < cases.size() ? cases.get(way) : null;
      if (number == null || Constraints.allows(symbol, number.low())) {
        ways.add(
            next == executor.goal().preferredAfter(node) ? 0 : ways.size(),
            () -> {
              if (number != null
                  ? constraints.assume(Comparison.EQUAL, symbol, number)
                  : cases.stream()
                      .allMatch(each -> constraints.assume(Comparison.NOT_EQUAL, symbol, each))) {
                take(activation, node, next, luck);
              }
            });
      }
    }
    executor.choose(ways);
  }
}
