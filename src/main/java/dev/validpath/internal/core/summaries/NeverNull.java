package dev.validpath.internal.core.summaries;

import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.program.Program;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The methods whose code shows that they never return null. A test of their result is needless. */
public final class NeverNull {
  private final BitSet mayReturnNull = new BitSet();
  private final Predicate<Field> isAlwaysAnObject;

  /** Starts from none that may, so that a recursive method is not held against itself. */
  public NeverNull(Program program, Predicate<Field> isAlwaysAnObject) {
    this.isAlwaysAnObject = isAlwaysAnObject;
    Deque<Procedure> pending = new ArrayDeque<>(program.procedures());
    while (!pending.isEmpty()) {
      Procedure method = pending.pop();
      if (!mayReturnNull.get(method.id())
          && ValueKind.of(Descriptors.result(method.descriptor())) == ValueKind.REFERENCE
          && !returnsObjects(program, method.code())) {
        mayReturnNull.set(method.id());
        IntStream.of(program.callers(method.id()))
            .forEach(call -> pending.push(program.node(call).procedure()));
      }
    }
  }

  private boolean returnsObjects(Program program, Code code) {
    for (int id : program.predecessors(code.exit().id())) {
      Node node = program.node(id);
      if (node.statement() instanceof Statement.Return result
          && result.value() != null
          && (result.value().equals(Constant.NULL)
              || !code.sourcesOf(node, result.value()).stream().allMatch(this::isObject))) {
        return false;
      }
    }
    return true;
  }

  /** Overrides that are out of sight are taken to do as those in sight do. */
  public boolean isObject(Code.Source source) {
    CallSite site = source.node().site();
    return source.isObject()
        || (source.node().statement() instanceof Statement.Call call
            && !site.targets().isEmpty()
            && !call.owner().isExternal()
            && !site.effects().isModelledNullable()
            && site.targets().stream().noneMatch(target -> mayReturnNull.get(target.id())))
        || (source.value() instanceof Expression.FieldRead read
            && isAlwaysAnObject.test(read.field()));
  }
}
