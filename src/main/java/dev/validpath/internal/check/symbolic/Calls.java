package dev.validpath.internal.check.symbolic;

import dev.validpath.internal.check.rule.CompilerMade;
import dev.validpath.internal.check.witness.Luck;
import dev.validpath.internal.check.witness.Step;
import dev.validpath.internal.ir.CallSite;
import dev.validpath.internal.ir.Field;
import dev.validpath.internal.ir.IrPrinter;
import dev.validpath.internal.ir.JavaClass;
import dev.validpath.internal.ir.LocalVariable;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.jvm.Descriptors;
import dev.validpath.internal.model.Behaviour;
import dev.validpath.internal.model.Model;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides for each call whether to execute a callee, to act it out by its model, or to skip it. */
final class Calls {
  private static final int MAX_DEPTH = 4;
  private static final int MAX_NEEDED_DEPTH = 12;
  private static final int MAX_ACCESSOR_SIZE = 14;
  private static final int MAX_SIZE = 70;

  private final Executor executor;
  private final Executor.Library library;
  private final SkippedCalls skipped;

  Calls(Executor executor, Executor.Library library) {
    this.executor = executor;
    this.library = library;
    skipped = new SkippedCalls(executor);
  }

  void perform(Invocation call) {
    Node node = call.node();
    Model model = node.site().model();
    JavaClass exact =
        call.call().dispatch() == Statement.Dispatch.VIRTUAL ? call.subject().symbol().exact : null;
    Procedure callee = exact != null ? override(exact, call.call()) : likelyCallee(call);
    Value table = callee == null ? null : executor.evaluator().switchTable(callee);
    Behaviour behaviour = Behaviour.of(model);
    if (table != null) {
      call.finish(table);
    } else if (callee != null && isWorthExecuting(call.activation(), callee, call.operands())) {

      int entered = executor.now();
      enter(
          call.activation(),
          node,
          callee,
          call.operands(),
          luckOfDispatch(call, exact != null),
          result -> {
            Symbol symbol = result == null ? null : result.symbol();
            if (symbol != null
                && !symbol.isObject()
                && (symbol.born > entered || symbol.field != null)
                && call.isDeclaredNullable()) {
              symbol.declareNullable();
            }
            call.onReturn().accept(result);
          });
    } else if (skipped.passesChecks(call)
        && (callee != null || behaviour == null || !library.perform(behaviour, call))) {
      skipped.perform(call);
    }
  }

  /** A receiver's class is no surer than the receiver, which a callee may have picked by state. */
  private static int luckOfDispatch(Invocation call, boolean isClassKnown) {
    CallSite site = call.node().site();
    if (site.targets().size() == 1 && !site.opaque()) {
      return Luck.NONE;
    }
    return isClassKnown ? call.subject().luck() & Luck.STATE : Luck.STATE;
  }

  private static @Nullable Procedure override(JavaClass exact, Statement.Call call) {
    Procedure method =
        exact.isExternal()
            ? null
            : exact.dispatch(call.signature(), call.owner().resolveMethod(call.signature()));
    return method != null && method.id() >= 0 ? method : null;
  }

  private @Nullable Procedure likelyCallee(Invocation call) {
    CallSite site = call.node().site();
    Procedure wanted = executor.goal().calleeAt(call.node());
    boolean alone =
        site.targets().size() == 1
            && (!site.opaque()
                || !(call.call().owner().isExternal() || call.call().owner().isInterface()));
    return wanted != null ? wanted : alone ? site.targets().get(0) : null;
  }

  private boolean isWorthExecuting(CallFrame caller, Procedure callee, List<Value> operands) {
    int size = callee.code().nodes().size();
    if (callee.owner().isLambda() || executor.goal().needs(callee)) {
      return caller.depth < MAX_NEEDED_DEPTH
          && (callee.owner().isLambda() ? executor.spend(1) : !caller.isWithin(callee::equals));
    } else if (caller.depth >= MAX_DEPTH || caller.isWithin(callee::equals)) {
      return false;
    } else if (size <= MAX_ACCESSOR_SIZE || caller.procedure.owner().isLambda()) {
      return size <= 2 * MAX_SIZE;
    }
    // Otherwise there must be something to learn: about what it is given, or what it gives back.
    boolean gives =
        !callee.descriptor().endsWith("V")
            && (executor.goal().isExhaustive()
                || caller.isWithin(method -> method.owner().isLambda()));
    return size <= MAX_SIZE
        && callee.owner().origin() == JavaClass.Origin.APPLICATION
        && (gives || operands.stream().anyMatch(this::isTelling));
  }

  private boolean isTelling(Value operand) {
    Symbol symbol = operand.symbol();
    return symbol.isNull()
        || !symbol.isShared()
        || (symbol.isSingle()
            && (executor.goal().isExhaustive() || executor.goal().blamesNumbers()))
        || symbol.identity instanceof Field;
  }

  void enter(
      CallFrame caller,
      Node call,
      Procedure callee,
      List<Value> operands,
      int luck,
      Consumer<@Nullable Value> then) {
    CallFrame activation = new CallFrame(executor, callee, caller, call, then);
    executor.record(Step.Kind.CALL, call, activation, luck);
    activation.assume(luck);
    List<LocalVariable> parameters = callee.code().parameters();
    for (int i = 0; i < parameters.size(); i++) {
      int position = i;
      executor.heap().handOn(operands.get(i));
      activation.set(
          parameters.get(i),
          isMadeUp(callee)
              ? operands.get(i)
              : executor.moved(
                  operands.get(i),
                  false,
                  word ->
                      word
                          + " is passed to "
                          + callee.displayName()
                          + IrPrinter.asParameter(callee, position)));
    }
    executor.resume(activation, callee.code().start());
  }

  private static boolean isMadeUp(Procedure callee) {
    return callee.owner().isLambda() || CompilerMade.forwards(callee);
  }

  void leave(CallFrame activation, Node exit, @Nullable Value result) {
    if (activation.isFirst()) {
      return;
    }
    Procedure callee = activation.procedure;
    executor.record(Step.Kind.RETURN, exit, activation, Luck.NONE);
    if (activation.luck() != Luck.NONE) {
      executor.heap().returnByLuck(callee);
    }
    Value given = result == null ? null : result.with(activation.luck());
    activation.onReturn.accept(
        given == null || given.carried() == null || isMadeUp(callee)
            ? given
            : executor.moved(given, false, word -> callee.displayName() + " returns " + word));
  }

  void apply(Invocation call, Value function, List<Value> given, Consumer<Value> then) {
    JavaClass type = function.symbol().exact;
    Procedure method = type != null && type.isLambda() ? type.methods().iterator().next() : null;
    Supplier<Value> unknown =
        () ->
            executor
                .symbols()
                .unknown(
                    Descriptors.OBJECT,
                    Symbol.Source.RESULT,
                    Executor.inputsOf(given) | Luck.STATE);
    if (method == null
        || method.id() < 0
        || method.code().parameters().size() != given.size() + 1
        || !isWorthExecuting(call.activation(), method, given)) {
      given.forEach(executor.heap()::escape);
      executor.heap().escape(function);
      executor.heap().skip(call.node(), true);
      then.accept(unknown.get());
      return;
    }
    List<Value> operands = Stream.concat(Stream.of(function), given.stream()).toList();
    enter(
        call.activation(),
        call.node(),
        method,
        operands,
        Luck.NONE,
        result -> then.accept(result != null ? result : unknown.get()));
  }
}
