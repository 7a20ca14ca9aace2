package dev.validpath.internal.analysis.nullness;

import dev.validpath.internal.analysis.places.AccessPaths;
import dev.validpath.internal.ir.CallSite;
import dev.validpath.internal.ir.Code;
import dev.validpath.internal.ir.Constant;
import dev.validpath.internal.ir.DeclaredTypes;
import dev.validpath.internal.ir.Edge;
import dev.validpath.internal.ir.Expression;
import dev.validpath.internal.ir.LocalUse;
import dev.validpath.internal.ir.LocalVariable;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Operand;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.jvm.Comparison;
import dev.validpath.internal.jvm.Descriptors;
import dev.validpath.internal.jvm.ValueKind;
import dev.validpath.internal.model.Model;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What an edge proves about null: by a test, by a dereference that succeeded, or by a callee. */
public final class Guards {
  private static final int MAX_CALL_DEPTH = 8;

  /** The depth is part of it, so that no answer depends on which was asked first. */
  private record Question(LocalVariable parameter, int depth) {}

  private final Map<Question, Boolean> nonNullOnReturn = new ConcurrentHashMap<>();

  /** The variables that cannot be null once the statement has completed. */
  public List<LocalUse> survivors(Node node) {
    return survivors(node, local -> true, 0);
  }

  private List<LocalUse> survivors(Node node, Predicate<LocalUse> asked, int depth) {
    Operand base = node.statement().dereferenced();
    if (!(node.statement() instanceof Statement.Call call)) {
      return base instanceof LocalUse local && asked.test(local) ? List.of(local) : List.of();
    }
    List<LocalUse> found = new ArrayList<>(2);
    CallSite site = node.site();
    for (int position = 0; position < call.operands().size(); position++) {
      if (call.operands().get(position) instanceof LocalUse local
          && local.kind() == ValueKind.REFERENCE
          && asked.test(local)) {
        if (local == base
            || site.model().arguments(Model.Trait.REJECTS_NULL, call.arguments()).contains(local)
            || site.model().arguments(Model.Trait.CHECKS_NON_NULL, call.arguments()).contains(local)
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
    LocalVariable parameter = procedure.code().parameters().get(position);
    if (!parameter.isStableParameter() || depth >= MAX_CALL_DEPTH) {
      return false;
    }
    Question question = new Question(parameter, depth);
    Boolean known = nonNullOnReturn.get(question);
    if (known == null) {
      known = !returnsWithNull(procedure.code(), parameter, depth);
      nonNullOnReturn.put(question, known);
    }
    return known;
  }

  private boolean returnsWithNull(Code code, LocalVariable parameter, int depth) {
    BitSet seen = new BitSet();
    Deque<Node> pending = new ArrayDeque<>(List.of(code.start()));
    while (!pending.isEmpty() && !seen.get(code.exit().index())) {
      Node node = pending.pop();
      boolean reads = parameter.isReadBy(node);
      boolean fails =
          reads && !survivors(node, local -> local.variable() == parameter, depth + 1).isEmpty();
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
  public record Test(Node at, LocalUse value, Comparison nonNullWhen, boolean otherwiseNull) {}

  public static @Nullable Test testAt(Node node, AccessPaths places) {
    if (!(node.statement() instanceof Statement.Branch branch)) {
      return null;
    }
    LocalUse tested = branch.nullTested();
    if (tested != null) {
      return new Test(node, tested, Comparison.NOT_EQUAL, true);
    }
    boolean testsTruth =
        branch.right().equals(Constant.zero(ValueKind.INT))
            && (branch.comparison() == Comparison.EQUAL
                || branch.comparison() == Comparison.NOT_EQUAL);
    Node test =
        testsTruth && branch.left() instanceof LocalUse truth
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
              .arguments(
                  trueForNull ? Model.Trait.TRUE_FOR_NULL : Model.Trait.FALSE_FOR_NULL,
                  call.arguments())
              .get(0);
      return argument instanceof LocalUse local
          ? new Test(test, local, trueForNull ? Comparison.EQUAL : Comparison.NOT_EQUAL, false)
          : null;
    }
    if (((Statement.Assign) test.statement()).value() instanceof Expression.InstanceOf typeTest
        && typeTest.operand() instanceof LocalUse local) {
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
