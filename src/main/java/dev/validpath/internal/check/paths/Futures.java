package dev.validpath.internal.check.paths;

import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Effect;
import java.util.List;
import java.util.function.Function;

/**
 * A future is a holder of one value. Its function may run later, on another thread, or fail without
 * the caller's noticing, so running it is always a guess.
 */
final class Futures {
  private static final Attribute<Boolean> COMPUTED = Attribute.unique();

  private Futures() {}

  static void supply(Invocation call) {
    call.guessOrSkip(() -> complete(call, List.of()));
  }

  static void thenApply(Invocation call) {
    Value value = valueOf(call);
    call.guessOrSkip(
        () ->
            complete(
                call,
                List.of(
                    call.executor()
                        .moved(
                            value,
                            true,
                            word -> call.call().displayName() + " is given the " + word))));
  }

  /** The function gets a value and null, or null and a failure. */
  static void handle(Invocation call) {
    Symbols symbols = call.executor().symbols();
    Value value = valueOf(call);
    Function<String, Value> none =
        note ->
            symbols
                .nullValue()
                .told(
                    Provenance.of(
                            Provenance.Kind.DECLARED,
                            call.executor().event(),
                            call.call().displayName() + " passes null for " + note)
                        .throughContainer());
    Runnable succeeds =
        () ->
            call.apply(
                call.argument(0),
                List.of(value, none.apply("the failure, if there is none")),
                result -> {});
    Runnable fails =
        () ->
            call.apply(
                call.argument(0),
                List.of(
                    none.apply("the value, if the future has failed"),
                    symbols.object(Descriptors.OBJECT, Symbol.Source.RESULT, Premise.ANSWER)),
                result -> {});
    boolean failed =
        call
            .node()
            .procedure()
            .code()
            .sourcesOf(call.node(), call.call().operands().get(0))
            .stream()
            .allMatch(source -> source.effects().has(Effect.FAILS));
    call.executor()
        .choose(
            failed
                ? List.of(fails, call::skip)
                : isComplete(call)
                    ? List.of(succeeds, call::skip)
                    : List.of(succeeds, fails, call::skip));
  }

  private static void complete(Invocation call, List<Value> given) {
    call.apply(
        call.argument(0),
        given,
        result ->
            Pipelines.handOn(
                call,
                result,
                value -> {
                  Value future = Sequence.exact(call, List.of(value)).inNewObject(call);
                  future.symbol().set(COMPUTED, true);
                  call.finish(future);
                }));
  }

  /** Whether the call asks, without waiting, for a value that a function may not have given yet. */
  static boolean mayBeTooEarly(Invocation call) {
    return !call.arguments().isEmpty() && call.subject().symbol().has(COMPUTED);
  }

  private static boolean isComplete(Invocation call) {
    return Sequence.in(call, call.subject()).extent() == Sequence.Extent.EXACT;
  }

  private static Value valueOf(Invocation call) {
    Sequence known = Sequence.in(call, call.subject());
    return isComplete(call) ? known.members().get(0) : known.unknownMember(call);
  }
}
