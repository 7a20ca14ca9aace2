package dev.validpath.internal.check.paths;

import dev.validpath.internal.check.rule.CompilerMade;
import dev.validpath.internal.core.ir.Behaviour;
import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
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

  // For a replay, what a method returns is worth more effort than what it checks, or its callees
  // do.
  private static final int MAX_SIZE_FOR_RESULT = 160;
  private static final int MAX_CHECK_SIZE = 40;
  private static final int MAX_REPLAYED_DEPTH = 3;
  private static final int MAX_TARGETS = 3;

  private final Executor executor;
  private final Executor.Library library;
  private final Answers answers;
  private final SkippedCalls skipped;
  private final GuardedCalls guards;

  Calls(Executor executor, Executor.Library library) {
    this.executor = executor;
    this.library = library;
    answers = new Answers(executor);
    skipped = new SkippedCalls(executor, answers);
    guards = new GuardedCalls(executor, library);
  }

  void perform(Invocation given) {
    Invocation call = guards.watch(given);
    Value known =
        executor.goal().replays()
                && !call.node().site().targets().isEmpty()
                && answers.repeats(call)
            ? answers.recall(call)
            : null;
    if (known != null) {
      call.finish(known);
      return;
    }
    List<Procedure> targets = call.node().site().targets();
    boolean unknownClass =
        call.call().dispatch() == Statement.Dispatch.VIRTUAL
            && call.subject().symbol().exact == null;
    if (executor.goal().replays()
        && !targets.isEmpty()
        && hasOnlyItsTargets(call)
        && targets.stream().noneMatch(target -> target.code().exit().isReachable())) {
      executor.raiseUnseen(call.activation(), call.node());
    } else if (executor.goal().replays()
        && unknownClass
        && targets.size() > 1
        && targets.size() <= MAX_TARGETS
        && hasOnlyItsTargets(call)) {
      executor.choose(
          targets.stream().<Runnable>map(target -> () -> perform(call, target)).toList());
    } else {
      perform(call, null);
    }
  }

  /** For a call whose callee a replay has stepped through, and whose result is in its variable. */
  boolean agreesWithEarlierAnswers(CallFrame caller, Node node, Node next) {
    if (!(node.statement() instanceof Statement.Call statement)
        || statement.target() == null
        || statement.target().variable().isReadBy(node)
        || next.receivesException()) {
      return true;
    }
    Invocation call =
        new Invocation(
            executor,
            caller,
            node,
            statement,
            executor.valuesOf(caller, statement.operands()),
            result -> {});
    Value result = executor.valueOf(caller, statement.target());
    Value known = answers.repeats(call) ? answers.recall(call) : null;
    if (known == null) {
      answers.remember(call, result);
    }
    return known == null
        || executor.constraints().assume(Comparison.EQUAL, known.symbol(), result.symbol());
  }

  /**
   * An initializer may have run before. One that fills an array is also executed, for what it
   * leaves there.
   */
  void initialize(CallFrame activation, Node trigger, Runnable next) {
    List<Procedure> initializer = trigger.site().targets();
    Runnable skip =
        () -> {
          if (!initializer.isEmpty()) {
            executor.heap().skip(trigger, false);
          }
          next.run();
        };
    if (executor.goal().isExhaustive()
        || initializer.isEmpty()
        || !activation.isFirst()
        || !Discovery.storesNullElement(initializer.get(0))) {
      skip.run();
    } else {
      executor.choose(
          () ->
              enter(
                  activation,
                  trigger,
                  initializer.get(0),
                  List.of(),
                  Premise.NONE,
                  unused -> next.run()),
          skip);
    }
  }

  void skip(Invocation call) {
    skipped.perform(call);
  }

  /** Goes past a call, and forgets whatever it may change. */
  void pass(Invocation call) {
    guards.forget(call);
    skipped.pass(call);
  }

  /** In an open world, overrides that are out of sight are taken to do as those in sight do. */
  private boolean hasOnlyItsTargets(Invocation call) {
    JavaClass owner = call.call().owner();
    return !call.node().site().opaque()
        || (!owner.isExternal()
            && (executor.goal().replays()
                ? executor.program().world().open()
                : !owner.isInterface()));
  }

  private void perform(Invocation call, @Nullable Procedure chosen) {
    Node node = call.node();

    JavaClass exact =
        call.call().dispatch() == Statement.Dispatch.VIRTUAL ? call.subject().symbol().exact : null;
    Procedure callee =
        chosen != null ? chosen : exact != null ? override(exact, call.call()) : likelyCallee(call);
    if (callee != null && callee.isOnClassPath() && node.site().effects().has(Effect.MODELS_NULL)) {
      callee = null;
    }
    Value table = callee == null ? null : executor.evaluator().switchTable(callee);
    Behaviour behaviour = node.site().effects().behaviour();
    if (table != null) {
      call.finish(table);
    } else if (callee != null && isWorthExecuting(call.activation(), callee, call.operands())) {

      int entered = executor.now();
      enter(
          call.activation(),
          node,
          callee,
          call.operands(),
          premiseOfDispatch(call, exact != null),
          result -> {
            Symbol symbol = result == null ? null : result.symbol();
            if (symbol != null
                && !symbol.isObject()
                && (symbol.born > entered || symbol.field != null)
                && call.isDeclaredNullable()) {
              symbol.declareNullable();
            }
            if (result != null && executor.goal().replays() && answers.repeats(call)) {
              answers.remember(call, result);
            }
            call.onReturn().accept(result);
          });
    } else if (skipped.passesChecks(call)
        && (callee != null || behaviour == null || !actsOut(behaviour, call))
        && !ArrayWrites.actOut(call)) {
      skipped.perform(call);
    }
  }

  /**
   * What is known of containers leaves out aliases, so a proof acts out only what never changes.
   */
  private boolean actsOut(Behaviour behaviour, Invocation call) {
    if (behaviour != Behaviour.ORDINAL && behaviour != Behaviour.TEXT) {
      if (executor.goal().proves()) {
        return false;
      }
      executor.goal().reads(Goal.Contents.ANSWERS);
    }
    return library.perform(behaviour, call);
  }

  /** A receiver's class is no surer than the receiver, which a callee may have picked by state. */
  private static Premise premiseOfDispatch(Invocation call, boolean isClassKnown) {
    CallSite site = call.node().site();
    if (site.targets().size() == 1 && !site.opaque()) {
      return Premise.NONE;
    }
    return isClassKnown ? call.subject().premise().ofState() : Premise.STATE;
  }

  private static @Nullable Procedure override(JavaClass exact, Statement.Call call) {
    Procedure method =
        exact.isExternal() ? null : exact.dispatch(call.signature(), call.resolved());
    return method != null && method.id() >= 0 ? method : null;
  }

  private @Nullable Procedure likelyCallee(Invocation call) {
    CallSite site = call.node().site();
    Procedure wanted = executor.goal().calleeAt(call.node());
    boolean alone = site.targets().size() == 1 && hasOnlyItsTargets(call);
    return wanted != null ? wanted : alone ? site.targets().get(0) : null;
  }

  private boolean isWorthExecuting(CallFrame caller, Procedure callee, List<Value> operands) {
    int size = callee.code().nodes().size();
    if (executor.goal().replays()) {
      return caller.depth < MAX_REPLAYED_DEPTH
          && !caller.isWithin(callee::equals)
          && size
              <= (caller.isFirst() && !callee.descriptor().endsWith("V")
                  ? MAX_SIZE_FOR_RESULT
                  : MAX_CHECK_SIZE)
          // The JVM's own exceptions are not executed, so a handler would be missed.
          && !(executor.goal().proves()
              && callee.code().nodes().stream().anyMatch(node -> !node.handlers().isEmpty()))
          && (callee.code().returnedField() != null || executor.goal().executesCallees());
    } else if (callee.owner().isLambda() || executor.goal().needs(callee)) {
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
      Premise premise,
      Consumer<@Nullable Value> then) {
    CallFrame activation = new CallFrame(executor, callee, caller, call, then);
    executor.record(Step.Kind.CALL, call, activation, premise);
    activation.assume(premise);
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
    executor.record(Step.Kind.RETURN, exit, activation, Premise.NONE);
    if (activation.premise() != Premise.NONE) {
      executor.heap().returnFromOnePath(callee);
    }
    Value given = result == null ? null : result.with(activation.premise());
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
                    Executor.inputsOf(given).and(Premise.STATE));
    if (method == null
        || method.id() < 0
        || method.code().parameters().size() != given.size() + 1
        || !isWorthExecuting(call.activation(), method, given)) {
      given.forEach(executor.heap()::escape);
      executor.heap().touchAll(Stream.concat(Stream.of(function), given.stream()).toList());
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
        Premise.NONE,
        result -> then.accept(result != null ? result : unknown.get()));
  }
}
