package dev.validpath.internal.check.paths;

import dev.validpath.internal.core.ir.CallEffects;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A call that is being made on a path. Whoever handles it ends by finishing it, by choosing among
 * ways that each do, or by doing nothing if it certainly throws.
 *
 * @param operands the receiver, if there is one, then the arguments
 */
public record Invocation(
    Executor executor,
    CallFrame activation,
    Node node,
    Statement.Call call,
    List<Value> operands,
    Consumer<@Nullable Value> onReturn) {
  private static final Attribute<Boolean> ASKED = Attribute.unique();

  /** The receiver, or a static method's first argument. */
  public Value subject() {
    return operands.get(0);
  }

  public List<Value> arguments() {
    return call.receiver() == null ? operands : operands.subList(1, operands.size());
  }

  public Value argument(int position) {
    return arguments().get(position);
  }

  public CallEffects effects() {
    return node.site().effects();
  }

  boolean isVoid() {
    return call.descriptor().endsWith("V");
  }

  public String resultType() {
    return Descriptors.result(call.descriptor());
  }

  public void finish(Value result) {
    onReturn.accept(result);
  }

  /** Finishes with a result of which no more is known than its model says. */
  public void finish() {
    onReturn.accept(isVoid() ? null : unknownResult());
  }

  public Value unknownResult() {
    boolean ownCode = !node.site().targets().isEmpty() && !call.owner().isExternal();
    Premise inputs = ownCode ? Premise.STATE : premiseOfAnswer();
    Value result =
        executor
            .symbols()
            .unknown(resultType(), ownCode ? Symbol.Source.LOST : Symbol.Source.RESULT, inputs);
    CallEffects effects = effects();
    Symbol.Facts facts = result.given().facts;
    facts.isObject = effects.givesObject();
    facts.low = effects.has(Effect.COUNTS) ? Math.max(0, facts.low) : facts.low;
    facts.suspect =
        effects.isModelledNullable()
            || isDeclaredNullable()
            || effects.defaults().of(arguments()).stream()
                .anyMatch(
                    given ->
                        !given.symbol().isObject() && given.symbol().source != Symbol.Source.INPUT);
    facts.oftenNull = facts.suspect && effects.result() != CallEffects.Result.NULLABLE;
    return result;
  }

  /** What it takes for the library to give one answer and not another. */
  Premise premiseOfAnswer() {
    Premise given = Executor.inputsOf(operands);
    if (given.compareTo(Premise.CHOICE) < 0
        && (effects().has(Effect.COMPUTES) || effects().behaviour() != null)) {
      return Premise.UNCOMPUTED;
    }
    return given.and(
        effects().has(Effect.VARIES) && isFirstQuestion() ? Premise.CHOICE : Premise.ANSWER);
  }

  /**
   * Two answers about one argument may exclude each other, as those of {@code isEmpty} and {@code
   * length} do.
   */
  private boolean isFirstQuestion() {
    boolean first = true;
    for (Value operand : operands) {
      if (operand.symbol().source == Symbol.Source.INPUT) {
        first &= !operand.symbol().has(ASKED);
        operand.symbol().set(ASKED, true);
      }
    }
    return first;
  }

  /** Whether a container that is known to have the element is taken not to hold a null for it. */
  boolean trustsGuard() {
    return executor.goal().trustsGuardOf(node);
  }

  /** Finishes as a call of which no behaviour is known. */
  void skip() {
    executor.calls().skip(this);
  }

  /** Follows a guess at what it does, and then the way that allows for anything. */
  void guessOrSkip(Runnable guess) {
    executor.choose(guess, this::skip);
  }

  boolean isDeclaredNullable() {
    return effects().result() == CallEffects.Result.DECLARED_NULLABLE;
  }

  /** Notes that on another path the functions that it was given would run more often, or less. */
  public void mayRunFunctions() {
    for (Value argument : arguments()) {
      JavaClass type = argument.symbol().exact;
      if (type != null && type.isLambda()) {
        type.methods().stream()
            .filter(method -> method.id() >= 0)
            .forEach(executor.heap()::returnFromOnePath);
      }
    }
  }

  /** Calls a function that it was given. One that is no known lambda gives an unknown result. */
  public void apply(Value function, List<Value> given, Consumer<Value> then) {
    executor.calls().apply(this, function, given, then);
  }
}
