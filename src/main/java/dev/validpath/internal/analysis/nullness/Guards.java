package dev.validpath.internal.analysis.nullness;

import dev.validpath.internal.analysis.places.Places;
import dev.validpath.internal.program.CallSite;
import dev.validpath.internal.program.Code;
import dev.validpath.internal.program.Comparison;
import dev.validpath.internal.program.Constant;
import dev.validpath.internal.program.DeclaredTypes;
import dev.validpath.internal.program.Descriptors;
import dev.validpath.internal.program.Edge;
import dev.validpath.internal.program.Expression;
import dev.validpath.internal.program.Local;
import dev.validpath.internal.program.Model;
import dev.validpath.internal.program.Node;
import dev.validpath.internal.program.Operand;
import dev.validpath.internal.program.Procedure;
import dev.validpath.internal.program.Statement;
import dev.validpath.internal.program.ValueKind;
import dev.validpath.internal.program.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What an edge proves about null: by a test, by a dereference that succeeded, or by a callee. */
public final class Guards {
  private static final int DEEPEST_CALL = 8;

  private final Map<Variable, Boolean> nonNullOnReturn = new HashMap<>();

  /** The variables that cannot be null once the statement has completed. */
  public List<Local> survivors(Node node) {
    return survivors(node, 0);
  }

  private List<Local> survivors(Node node, int depth) {
    Operand base = node.statement().dereferenced();
    if (!(node.statement() instanceof Statement.Call call)) {
      return base instanceof Local local ? List.of(local) : List.of();
    }
    List<Local> found = new ArrayList<>(2);
    CallSite site = node.site();
    for (int position = 0; position < call.operands().size(); position++) {
      if (call.operands().get(position) instanceof Local local
          && local.kind() == ValueKind.REFERENCE) {
        if (local == base
            || site.model().arguments(Model.Trait.REJECTS_NULL, call).contains(local)
            || site.model().arguments(Model.Trait.CHECKS_NON_NULL, call).contains(local)
            || allRequire(site.targets(), position, depth)) {
          found.add(local);
        }
      }
    }
    return found;
  }

  private boolean allRequire(List<Procedure> targets, int position, int depth) {
    for (Procedure target : targets) {
      if (!requires(target, position, depth)) {
        return false;
      }
    }
    return !targets.isEmpty();
  }

  /** Whether the procedure never returns if this parameter is null. */
  private boolean requires(Procedure procedure, int position, int depth) {
    Variable parameter = procedure.code().parameters().get(position);
    Boolean known = nonNullOnReturn.get(parameter);
    if (known == null && parameter.isStableParameter() && depth < DEEPEST_CALL) {
      nonNullOnReturn.put(parameter, false);
      known = !returnsWithNull(procedure.code(), parameter, depth);
      nonNullOnReturn.put(parameter, known);
    }
    return Boolean.TRUE.equals(known);
  }

  private boolean returnsWithNull(Code code, Variable parameter, int depth) {
    BitSet seen = new BitSet();
    Deque<Node> pending = new ArrayDeque<>(List.of(code.start()));
    while (!pending.isEmpty() && !seen.get(code.exit().index())) {
      Node node = pending.pop();
      boolean reads = parameter.isReadBy(node);
      boolean fails =
          reads
              && survivors(node, depth + 1).stream()
                  .anyMatch(local -> local.variable() == parameter);
      for (Edge edge : node.edges()) {
        Node next = edge.target();
        boolean needsValue =
            reads
                && node.statement() instanceof Statement.Branch branch
                && branch.nullTested() != null
                && node.conditionTowards(next) == Comparison.NOT_EQUAL;
        if (!needsValue && (!fails || next.receivesException()) && !seen.get(next.index())) {
          seen.set(next.index());
          pending.push(next);
        }
      }
    }
    return seen.get(code.exit().index());
  }

  /**
   * What a branch tests, directly or through a boolean.
   *
   * @param at where {@code value} was read for the test
   * @param nonNullWhen the outcome of the branch's comparison that rules null out
   * @param otherwiseNull whether the other outcome means that it is null
   */
  public record Test(Node at, Local value, Comparison nonNullWhen, boolean otherwiseNull) {}

  public static @Nullable Test testAt(Node node, Places places) {
    if (!(node.statement() instanceof Statement.Branch branch)) {
      return null;
    }
    Local tested = branch.nullTested();
    if (tested != null) {
      return new Test(node, tested, Comparison.NOT_EQUAL, true);
    }
    boolean testsTruth =
        branch.right().equals(Constant.zero(ValueKind.INT))
            && (branch.comparison() == Comparison.EQUAL
                || branch.comparison() == Comparison.NOT_EQUAL);
    Node test =
        testsTruth && branch.left() instanceof Local truth
            ? places.aliases(places.frame(node.procedure())).testBehind(node, truth)
            : null;
    if (test == null) {
      return null;
    }
    if (test.statement() instanceof Statement.Call call) {
      boolean trueForNull = test.site().model().has(Model.Trait.TRUE_FOR_NULL);
      Operand argument =
          test.site()
              .model()
              .arguments(trueForNull ? Model.Trait.TRUE_FOR_NULL : Model.Trait.FALSE_FOR_NULL, call)
              .get(0);
      return argument instanceof Local local
          ? new Test(test, local, trueForNull ? Comparison.EQUAL : Comparison.NOT_EQUAL, false)
          : null;
    }
    if (((Statement.Assign) test.statement()).value() instanceof Expression.InstanceOf typeTest
        && typeTest.operand() instanceof Local local) {
      // A test for the value's own declared type can fail only for null.
      return new Test(
          test,
          local,
          Comparison.NOT_EQUAL,
          typeTest.type().equals(DeclaredTypes.of(test, local))
              && !typeTest.type().equals(Descriptors.OBJECT));
    }
    return null;
  }
}
