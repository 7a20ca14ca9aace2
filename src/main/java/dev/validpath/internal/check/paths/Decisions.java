package dev.validpath.internal.check.paths;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.validpath.internal.check.rule.CompilerMade;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
    Premise premise =
        left.premise()
            .and(right.premise())
            .and(left.symbol().facts.premise)
            .and(right.symbol().facts.premise);
    if (executor.goal().proves() && mayBeCopies(left.symbol(), right.symbol())) {
      executor.choose(
          () -> take(activation, node, node.next()[0], premise),
          () -> take(activation, node, node.next()[1], premise));
      return;
    } else if (mayJump != mayFall) {
      if (premise == Premise.NONE) {
        loops.decided(activation, node, node.next()[mayJump ? 0 : 1]);
      }
      take(activation, node, node.next()[mayJump ? 1 : 0], premise);
      return;
    }
    Premise open = premise.and(inputsOf(left)).and(inputsOf(right)).open();
    Runnable jump = () -> assume(activation, node, 1, left, right, open);
    Runnable fall = () -> assume(activation, node, 0, left, right, open);
    boolean jumpFirst = executor.goal().preferredAfter(node) == node.next()[1];
    executor.choose(jumpFirst ? jump : fall, jumpFirst ? fall : jump);
  }

  /** Assumes that a decision goes one way, and returns what that takes; null if it cannot. */
  @Nullable Premise force(CallFrame activation, Node node, Node next) {
    List<Value> operands = executor.valuesOf(activation, node.statement().operands());
    Symbol left = operands.get(0).symbol();
    Premise settled = Premise.NONE;
    Premise inputs = Premise.NONE;
    for (Value operand : operands) {
      settled = settled.and(operand.premise().and(operand.symbol().facts.premise));
      inputs = inputs.and(inputsOf(operand));
    }
    Premise open = inputs.and(settled).open();
    if (node.statement() instanceof Statement.Switch choice) {
      boolean known = left.isSingle();
      return forceCase(choice, node, next, left) ? settled.and(known ? Premise.NONE : open) : null;
    }
    Comparison test = node.conditionTowards(next);
    Symbol right = operands.get(1).symbol();
    if (test == null || (executor.goal().proves() && mayBeCopies(left, right))) {
      return test == null ? Premise.NONE : Premise.STATE;
    } else if (!constraints.isPossible(test.negated(), left, right)) {
      return settled;
    }
    boolean unexplained =
        test == Comparison.EQUAL
            && (left.isNull() || right.isNull())
            && !executor.mayAssumeNull(left.isNull() ? right : left);
    return !unexplained && constraints.assume(test, left, right) ? settled.and(open) : null;
  }

  /**
   * Two equal answers of a library, as those of {@code Integer.valueOf} are, may be two objects.
   */
  private static boolean mayBeCopies(Symbol left, Symbol right) {
    return left == right && left.kind == ValueKind.REFERENCE && left.source == Symbol.Source.RESULT;
  }

  private boolean forceCase(Statement.Switch choice, Node node, Node next, Symbol key) {
    List<Integer> cases = choice.cases();
    IntSummaryStatistics taken = new IntSummaryStatistics();
    for (int way = 0; way < cases.size(); way++) {
      if (node.next()[way] == next) {
        taken.accept(cases.get(way));
      }
    }
    if (node.next()[cases.size()] != next
        && !(holds(Comparison.GREATER_OR_EQUAL, key, taken.getMin())
            && holds(Comparison.LESS_OR_EQUAL, key, taken.getMax()))) {
      return false;
    }
    List<Integer> others = new ArrayList<>();
    for (int way = 0; way < cases.size(); way++) {
      if (node.next()[way] != next && Constraints.allows(key, cases.get(way))) {
        others.add(cases.get(way));
      }
    }
    return others.isEmpty() || constraints.assumeNoneOf(key, others);
  }

  private boolean holds(Comparison test, Symbol key, int number) {
    return constraints.assume(test, key, executor.symbols().number(number).symbol());
  }

  private static Premise inputsOf(Value value) {
    return value.symbol().source == Symbol.Source.CONSTANT ? Premise.NONE : value.symbol().inputs;
  }

  private void assume(
      CallFrame activation, Node node, int way, Value left, Value right, Premise premise) {
    Statement.Branch branch = (Statement.Branch) node.statement();
    Comparison test = way == 1 ? branch.comparison() : branch.comparison().negated();
    Symbol tested = (branch.left() instanceof Constant ? right : left).symbol();
    boolean becomesNull = branch.nullTested() != null && test == Comparison.EQUAL;
    if ((becomesNull && !executor.mayAssumeNull(tested))
        || !constraints.assume(test, left.symbol(), right.symbol())) {
      return;
    }
    executor.record(Step.Kind.NORMAL, node, activation, premise);
    if (!activation.isFirst()) {
      // The caller's later test of the same symbol looks settled, and is not.
      Symbol.Facts facts = requireNonNullElse(tested.base, tested).change();
      facts.premise = facts.premise.and(premise);
    } else if (becomesNull && !CompilerMade.isNullTest(node)) {
      tested.change().provenance =
          Provenance.of(
              Provenance.Kind.TESTED,
              executor.event(),
              IrPrinter.value(node, requireNonNull(branch.nullTested()))
                  + " is compared with null, and is null on this path");
    } else if (executor.goal().blamesNumbers()
        && test == Comparison.EQUAL
        && branch.right() instanceof Constant number
        && tested.isSingle()) {
      tested.change().provenance =
          Provenance.of(
              Provenance.Kind.TESTED,
              executor.event(),
              IrPrinter.value(node, branch.left())
                  + " is compared with "
                  + number
                  + ", and is "
                  + number
                  + " on this path");
    }
    activation.assume(premise);
    executor.proceed(activation, node, node.next()[way]);
  }

  private void take(CallFrame activation, Node node, Node next, Premise premise) {
    executor.record(Step.Kind.NORMAL, node, activation, premise);
    activation.assume(premise);
    executor.proceed(activation, node, next);
  }

  void select(CallFrame activation, Node node, Statement.Switch choice) {
    Value key = executor.valueOf(activation, choice.key());
    Symbol symbol = key.symbol();
    List<Integer> cases = choice.cases();
    Premise premise =
        key.premise()
            .and(symbol.facts.premise)
            .and(symbol.isSingle() ? Premise.NONE : symbol.inputs.open());
    List<Runnable> ways = new ArrayList<>();
    for (int way = 0; way < node.next().length; way++) {
      Node next = node.next()[way];
      Integer number = way < cases.size() ? cases.get(way) : null;
      if (number == null || Constraints.allows(symbol, number)) {
        ways.add(
            next == executor.goal().preferredAfter(node) ? 0 : ways.size(),
            () -> {
              if (number != null
                  ? holds(Comparison.EQUAL, symbol, number)
                  : constraints.assumeNoneOf(symbol, cases)) {
                take(activation, node, next, premise);
              }
            });
      }
    }
    executor.choose(ways);
  }
}
