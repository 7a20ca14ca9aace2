package dev.validpath.internal.load.callgraph;

import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.CodeBuilder;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.objectweb.asm.Opcodes;

/** The procedure that stands for a fresh JVM: it initializes classes and calls one entry. */
final class JvmStart {
  private JvmStart() {}

  /** Declares the procedure, and makes reachable what it is going to call. */
  static Procedure plan(
      Hierarchy hierarchy, Entry entry, Consumer<Procedure> reach, Consumer<String> receive) {
    Procedure method = entry.method();
    Procedure constructor = entry.launchConstructor();
    entry.initializers().forEach(reach);
    reach.accept(method);
    Descriptors.parameters(method.descriptor()).forEach(receive);
    if (constructor != null) {
      reach.accept(constructor);
    } else if (!method.isStatic() && !method.isConstructor()) {
      receive.accept(Descriptors.ofClass(entry.type().name()));
    }
    JavaClass jvm =
        new JavaClass(hierarchy, "JVM", JavaClass.Origin.GENERATED, 0, JavaClass.OBJECT, List.of());
    return jvm.declareMethod("start", "()V", Opcodes.ACC_STATIC);
  }

  /** Gives the procedure its code: a call of each initializer, and then of the entry. */
  static void build(Procedure start, Collection<Procedure> initializers, Entry entry) {
    Procedure method = entry.method();
    CodeBuilder body = new CodeBuilder(start, -1);
    for (Procedure initializer : initializers) {
      Node call = call(body, initializer, List.of());
      // One that runs early only fails the code that uses its class, so the entry still starts.
      if (!entry.initializers().contains(initializer)) {
        Node failed =
            body.detached(
                new Statement.Assign(body.local(body.newSlot()), new Expression.Caught()));
        call.setHandlers(List.of(new Node.Handler(null, failed, true)));
        call.setNext(body.add(Statement.Skip.INSTANCE));
      }
    }
    List<Operand> operands = new ArrayList<>();
    if (!method.isStatic()) {
      Procedure constructor = entry.launchConstructor();
      LocalUse receiver =
          body.compute(
              method.isConstructor() || constructor != null
                  ? new Expression.New(entry.type())
                  : new Expression.Opaque(ValueKind.REFERENCE, List.of()));
      if (constructor != null) {
        call(body, constructor, List.of(body.again(receiver)));
      }
      operands.add(receiver);
    }
    Descriptors.parameters(method.descriptor())
        .forEach(
            type ->
                operands.add(body.compute(new Expression.Opaque(ValueKind.of(type), List.of()))));
    call(body, method, operands);
    body.add(new Statement.Return(null));
    body.build();
  }

  private static Node call(CodeBuilder body, Procedure callee, List<Operand> operands) {
    Statement.Dispatch dispatch =
        callee.isStatic() ? Statement.Dispatch.STATIC : Statement.Dispatch.SPECIAL;
    Node call =
        body.add(
            new Statement.Call(
                null, dispatch, callee.owner(), callee.name(), callee.descriptor(), operands));
    call.setSite(callee.hasCode() ? CallSite.to(callee) : CallSite.UNKNOWN);
    return call;
  }
}
