package dev.validpath.internal.check.nullness;

import dev.validpath.internal.check.paths.PathFeatures;
import dev.validpath.internal.check.paths.Step;
import dev.validpath.internal.check.paths.Witness;
import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import java.util.stream.Stream;

/**
 * Finds what may end a run of a closed world before it gets to a fault. The JDK is taken to return.
 */
final class EarlierFailures {
  private static final int MAX_CALL_DEPTH = 3;

  private EarlierFailures() {}

  /** Whether every run takes the whole path. */
  static boolean noneOn(Witness witness) {
    return new PathFeatures(witness).isCertainFromJvmStart()
        && witness.steps().stream()
            .filter(step -> step.kind() == Step.Kind.NORMAL)
            .map(Step::node)
            .noneMatch(node -> !node.procedure().isJvmStart() && mayFail(node, MAX_CALL_DEPTH));
  }

  private static boolean mayFail(Node node, int depthLeft) {
    Statement statement = node.statement();
    Code code = node.procedure().code();
    if (statement instanceof Statement.Call
        && node.handlers().stream()
            .anyMatch(
                handler ->
                    handler.type() != null
                        && handler.type().name().equals("java.lang.Throwable"))) {
      return false;
    }
    if (node.neededOperands()
        .anyMatch(
            operand ->
                operand.equals(Constant.NULL)
                    || !code.sourcesOf(node, operand).stream()
                        .allMatch(EarlierFailures::isObject))) {
      return true;
    } else if (statement instanceof Statement.Call || statement instanceof Statement.Initialize) {
      return Stream.concat(
              node.site().targets().stream(),
              node.site().callbacks().stream()
                  .filter(CallSite.Callback::immediate)
                  .map(CallSite.Callback::procedure))
          .anyMatch(
              callee ->
                  depthLeft == 0
                      || callee.code().nodes().stream()
                          .anyMatch(
                              inside -> inside.isReachable() && mayFail(inside, depthLeft - 1)));
    }
    Expression value = statement instanceof Statement.Assign assign ? assign.value() : null;
    return statement instanceof Statement.Throw
        || statement instanceof Statement.ElementWrite
        || value instanceof Expression.ElementRead
        || (value instanceof Expression.Binary division
            && division.operator().divides()
            && !(division.right() instanceof Constant divisor && divisor.number() != 0));
  }

  private static boolean isObject(Code.Source source) {
    return source.isObject()
        || (source.value() instanceof Expression.FieldRead read
            && read.field().owner().isExternal()
            && read.field().isFinal());
  }
}
