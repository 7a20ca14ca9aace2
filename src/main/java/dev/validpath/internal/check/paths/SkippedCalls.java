package dev.validpath.internal.check.paths;

import static java.util.Objects.requireNonNullElse;

import dev.validpath.internal.core.ir.CallEffects;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.program.ModSets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a call does to a path when neither its code nor a behaviour is executed. */
final class SkippedCalls {

  /** The key under which an object keeps that this method of it gives no null. */
  private record Ensured(String method) implements Attribute<Boolean> {}

  private final Executor executor;
  private final Symbols symbols;
  private final Heap heap;
  private final Answers answers;

  SkippedCalls(Executor executor, Answers answers) {
    this.answers = answers;
    this.executor = executor;
    symbols = executor.symbols();
    heap = executor.heap();
  }

  /** Assumes what a model says must hold for the call to return, and says whether that can. */
  boolean passesChecks(Invocation call) {
    CallEffects effects = call.effects();
    if (effects.has(Effect.NEVER_RETURNS)) {
      executor.raiseUnseen(call.activation(), call.node());
      return false;
    }
    return holds(effects.rejected(), call, executor::survives)
        && holds(
            effects.checked(),
            call,
            argument -> executor.constraints().assumeObject(argument.symbol()))
        && holds(
            effects.checkedTrue(), call, argument -> assumeTruth(argument, Comparison.NOT_EQUAL))
        && holds(effects.checkedFalse(), call, argument -> assumeTruth(argument, Comparison.EQUAL));
  }

  private static boolean holds(
      CallEffects.Arguments some, Invocation call, Predicate<Value> assume) {
    return some.isEmpty() || some.of(call.arguments()).stream().allMatch(assume);
  }

  private boolean assumeTruth(Value value, Comparison withZero) {
    return executor.constraints().assume(withZero, value.symbol(), symbols.number(0).symbol());
  }

  void pass(Invocation call) {
    if (!answers.changesNothing(call)) {
      takeEffect(call);
    }
    call.operands().forEach(heap::escape);
  }

  void perform(Invocation call) {
    Node node = call.node();
    boolean asks = answers.repeats(call);
    Value known = asks ? answers.recall(call) : null;
    List<Value> tested = testedBy(call);
    if (!answers.changesNothing(call) && !(asks && node.site().targets().isEmpty())) {
      takeEffect(call);
    }
    boolean mayThrow =
        executor.goal().isExhaustive()
            && !node.site().effects().has(Effect.NEVER_THROWS)
            && executor.hasHandler(call.activation(), node);
    if (mayThrow) {
      executor.choose(
          () -> executor.raiseUnseen(call.activation(), node),
          () -> finish(call, asks, known, tested));
    } else if (Arrays.stream(node.edges()).anyMatch(edge -> !edge.target().receivesException())) {
      finish(call, asks, known, tested);
    } else {
      executor.raiseUnseen(call.activation(), node);
    }
  }

  private void takeEffect(Invocation call) {
    Node node = call.node();
    Statement.Call statement = call.call();
    boolean ownCode =
        node.site().targets().stream()
            .anyMatch(target -> target.owner().origin() != JavaClass.Origin.LIBRARY);
    boolean reachesProgram =
        ownCode && (executor.modSets().ofTargets(node).writesElements() || node.site().opaque());
    if (statement.isConstructor() && !node.site().targets().isEmpty()) {
      executor.storage().forgetDefaults(call.subject().symbol());
    }
    for (int i = 0; i < call.operands().size(); i++) {
      Value operand = call.operands().get(i);
      Symbol symbol = operand.symbol();
      boolean isReceiver = i == 0 && statement.receiver() != null;
      if (symbol.kind == ValueKind.REFERENCE
          && !symbol.isNull()
          && !isImmutable(symbol)
          && !(isReceiver && statement.isConstructor() && !ownCode)) {
        // A logger in a static field is no way to the program's objects. One of those is.
        reachesProgram |=
            !node.site().harmless() && (!isReceiver || !statement.owner().isExternal());
        // A library's code can get at whatever a new object holds, such as a list in a lambda.
        reachesProgram |=
            !node.site().targets().isEmpty()
                && symbol.source == Symbol.Source.ALLOCATION
                && !(isReceiver && statement.isConstructor());
        heap.escape(operand);
        if (isReceiver
            || !symbol.facts.types.isEmpty()
            || !node.site().harmless()
            || ownCode
            || ModSets.mayWriteElementsUnseen(node)) {
          heap.touch(symbol);
        }
      }
    }
    if (node.site().opaque()
        && (statement.receiver() != null
            || !node.site().harmless()
            || ModSets.mayWriteElementsUnseen(node))) {
      heap.touchAll(call.operands());
    }
    Premise inputs =
        Executor.inputsOf(call.operands())
            .and(call.effects().has(Effect.COMPUTES) ? Premise.NONE : Premise.ANSWER);
    call.operands().forEach(operand -> operand.symbol().absorb(inputs));
    heap.skip(node, reachesProgram);
    answers.noteSetter(call);
  }

  private static boolean isImmutable(Symbol symbol) {
    return symbol.identity instanceof Constant || "Ljava/lang/String;".equals(symbol.declaredType);
  }

  /** The values of which none is null if the call's result says so. */
  private static List<Value> testedBy(Invocation call) {
    List<Value> tested = call.effects().tested().of(call.arguments());
    return tested.isEmpty() || !call.effects().has(Effect.TESTS_ELEMENTS)
        ? tested
        : requireNonNullElse(Sequences.elementsOf(call, tested.get(0)), tested);
  }

  /** The result may be a view of an operand, or something that it holds. */
  private void relate(Invocation call, Symbol result) {
    if (result.kind == ValueKind.REFERENCE
        && !isImmutable(result)
        && call.node().site().targets().isEmpty()) {
      Heap.within(call.operands()).forEach(each -> heap.relate(result, each));
      boolean entries = call.effects().has(Effect.GIVES_ENTRIES);
      if (!call.operands().isEmpty() && (entries || call.effects().has(Effect.VIEWS))) {
        heap.relate(result, call.subject().symbol());
      }
      if (entries) {
        heap.showEntries(result);
      }
    }
  }

  private void finish(Invocation call, boolean asks, @Nullable Value known, List<Value> tested) {
    CallEffects effects = call.effects();
    List<Value> returned = effects.returned().of(call.arguments());
    Value result =
        call.isVoid()
            ? null
            : !returned.isEmpty()
                ? returned.get(0)
                : known != null ? known : asks ? answer(call) : call.unknownResult();
    for (String name : effects.ensures()) {
      (result != null ? result : call.subject()).symbol().set(new Ensured(name), true);
    }
    if (result != null && returned.isEmpty()) {
      relate(call, result.symbol());
    }
    if (result == null
        || tested.stream().allMatch(each -> each.symbol().isObject())
        || !result.symbol().kind.isIntegral()) {
      call.onReturn().accept(result);
    } else {
      testForNull(call, tested, result, effects.trueForNull());
    }
  }

  private void testForNull(Invocation call, List<Value> tested, Value result, boolean trueForNull) {
    Constraints constraints = executor.constraints();
    Symbol forNull = symbols.truth(trueForNull).symbol();
    for (Value each : tested) {
      if (each.isNull()) {
        call.finish(symbols.truth(trueForNull).with(each.premise()));
        return;
      }
    }
    Value open = result.with(Executor.inputsOf(tested).open());
    executor.choose(
        () -> {
          if (constraints.assume(Comparison.NOT_EQUAL, result.symbol(), forNull)
              && tested.stream().allMatch(each -> constraints.assumeObject(each.symbol()))) {
            call.finish(open);
          }
        },
        () -> {
          if (constraints.assume(Comparison.EQUAL, result.symbol(), forNull)) {
            call.finish(open);
          }
        });
  }

  private Value answer(Invocation call) {
    Value result = call.unknownResult();
    result.given().facts.isObject |=
        !executor.goal().proves()
            && answers.asked(call).has(new Ensured(call.call().name()))
            && result.given().kind == ValueKind.REFERENCE;
    answers.remember(call, result);
    if (!call.node().site().harmless() && call.call().receiver() != null) {
      // The answer may be a view of what was asked.
      heap.escape(call.subject());
    }
    return result;
  }
}
