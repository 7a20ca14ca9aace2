package dev.validpath.internal.core.analysis;

import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.DeclaredTypes;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.places.AccessPaths;
import org.jspecify.annotations.Nullable;

/** What a branch proves about null. */
public final class Guards {
  private Guards() {}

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
      boolean trueForNull = test.site().effects().trueForNull();
      Operand argument = test.site().effects().tested().of(call).get(0);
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
