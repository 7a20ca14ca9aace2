package dev.validpath.internal.check.beliefs;

import dev.validpath.internal.ir.CallSite;
import dev.validpath.internal.ir.Code;
import dev.validpath.internal.ir.Constant;
import dev.validpath.internal.ir.Expression;
import dev.validpath.internal.ir.Field;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.jvm.Descriptors;
import dev.validpath.internal.jvm.ValueKind;
import dev.validpath.internal.model.Model;
import dev.validpath.internal.program.Program;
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
    Expression value = source.value();
    if (source.node().statement() instanceof Statement.Call call) {
      return site.model().has(Model.Trait.NON_NULL)
          || call.owner().name().equals("java.lang.invoke.StringConcatFactory")
          || (!site.targets().isEmpty()
              && !call.owner().isExternal()
              && site.targets().stream().noneMatch(target -> mayReturnNull.get(target.id())));
    }
    return source.allocates()
        || (value instanceof Constant constant && !constant.isNull())
        || (source.parameter() == 0 && !source.node().procedure().isStatic())
        || (value instanceof Expression.FieldRead read && isAlwaysAnObject.test(read.field()));
  }
}
