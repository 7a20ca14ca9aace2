package dev.validpath.internal.core.analysis.values;

import dev.validpath.internal.core.dataflow.Environment;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Operator;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.places.AccessPath;
import dev.validpath.internal.core.places.AccessPaths;
import dev.validpath.internal.core.places.Frame;
import java.util.List;

/** Narrows a state to what a branch or a switch lets through on one edge. */
record Refiner<Value>(AccessPaths places, Domain<Value> domain, ValueProblem<Value> problem) {
  Environment<Value> along(Node node, Node next, Environment<Value> state) {
    Comparison test = node.conditionTowards(next);
    if (test != null && node.statement() instanceof Statement.Branch branch) {
      return test(node, test, branch.left(), branch.right(), state);
    }
    return node.statement() instanceof Statement.Switch choice
            && domain.kinds().contains(ValueKind.INT)
        ? select(node, choice, next, state)
        : state;
  }

  /** Assumes a test, and what that says of the values from which its operand was computed. */
  private Environment<Value> test(
      Node node, Comparison test, Operand left, Operand right, Environment<Value> state) {
    if (left instanceof Constant && right instanceof LocalUse) {
      return test(node, test.swapped(), right, left, state);
    }
    Environment<Value> refined = assume(node, test, left, right, state);
    if (!(left instanceof LocalUse local
        && right instanceof Constant against
        && against.kind().isIntegral())) {
      return refined;
    }
    Node earlier = places.aliases(places.frameAt(node.id())).testBehind(node, local);
    if (earlier == null
        || !refined.isReached()
        || !(earlier.statement() instanceof Statement.Assign assign
            && assign.value() instanceof Expression.Binary binary)) {
      return refined;
    } else if (binary.operator() == Operator.COMPARE) {
      // Longs are compared by a statement of their own, whose result is then tested against zero.
      return against.number() == 0
          ? test(node, test, binary.left(), binary.right(), refined)
          : refined;
    }
    boolean swapped = !(binary.right() instanceof Constant);
    Operand source = swapped ? binary.right() : binary.left();
    Constant constant = (Constant) (swapped ? binary.left() : binary.right());
    return restrict(
        node,
        source,
        domain.assumeOfResult(
            valueAt(node, source, refined), binary.operator(), constant, test, against.number()),
        refined);
  }

  private Environment<Value> select(
      Node node, Statement.Switch choice, Node next, Environment<Value> state) {
    Value key = problem.valueOf(choice.key(), state);
    Value selecting = domain.bottom();
    Value unmatched = node.next()[choice.cases().size()] == next ? key : domain.bottom();
    for (int i = 0; i < choice.cases().size() && !key.equals(domain.bottom()); i++) {
      Value label = domain.of(Constant.integral(ValueKind.INT, choice.cases().get(i)));
      if (node.next()[i] == next) {
        selecting =
            domain.join(selecting, domain.assume(Comparison.EQUAL, ValueKind.INT, key, label));
      }
      unmatched =
          unmatched.equals(domain.bottom())
              ? unmatched
              : domain.assume(Comparison.NOT_EQUAL, ValueKind.INT, unmatched, label);
    }
    return restrict(node, choice.key(), domain.join(selecting, unmatched), state);
  }

  private Environment<Value> assume(
      Node node, Comparison test, Operand left, Operand right, Environment<Value> state) {
    if (!state.isReached()
        || !domain.kinds().contains(left.kind())
        || left.kind() != right.kind()) {
      return state;
    }
    Value x = valueAt(node, left, state);
    Value y = valueAt(node, right, state);
    if (x.equals(domain.bottom()) || y.equals(domain.bottom())) {
      return Environment.unreached();
    }
    Environment<Value> refined =
        restrict(node, left, domain.assume(test, left.kind(), x, y), state);
    return restrict(node, right, domain.assume(test.swapped(), left.kind(), y, x), refined);
  }

  private Value valueAt(Node node, Operand operand, Environment<Value> state) {
    return operand instanceof LocalUse local && !local.variable().isLiveAt(node)
        ? domain.any(Domain.typeOf(local.kind()))
        : problem.valueOf(operand, state);
  }

  /** Gives the operand, and every place that must be equal to it, what both are known to be. */
  private Environment<Value> restrict(
      Node node, Operand operand, Value value, Environment<Value> state) {
    if (value.equals(domain.bottom()) || !state.isReached()) {
      return Environment.unreached();
    }
    if (!(operand instanceof LocalUse local) || value.equals(valueAt(node, operand, state))) {
      return state;
    }
    Frame frame = places.frameAt(node.id());
    List<AccessPath> same = places.aliases(frame).same(node, frame.of(local));
    Environment.Builder<Value> refined = new Environment.Builder<>(domain, state.size());
    for (int i = 0; i < state.size(); i++) {
      Value old = state.valueAt(i);
      refined.add(
          state.keyAt(i),
          same.contains(frame.place(state.keyAt(i)))
              ? domain.assume(Comparison.EQUAL, local.kind(), old, value)
              : old);
    }
    return refined.build(state);
  }
}
