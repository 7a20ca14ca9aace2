package dev.validpath.internal.check.paths;

import dev.validpath.internal.core.ir.CallEffects;
import dev.validpath.internal.core.ir.Descriptors;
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
    // Unknown code with no operands is a source of input, such as a clock.
    Premise inputs = ownCode ? Premise.STATE : Executor.inputsOf(operands);
    Value result =
        executor
            .symbols()
            .unknown(resultType(), ownCode ? Symbol.Source.LOST : Symbol.Source.RESULT, inputs);
    CallEffects effects = effects();
    Symbol.Facts facts = result.given().facts;
    facts.isObject = effects.givesObject();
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
