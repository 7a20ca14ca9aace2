package dev.validpath.internal.check.paths;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.CallEffects;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.program.ModSets;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The idioms by which one call rules out that another gives null, as {@code containsKey} does. */
public final class GuardedCalls {

  /** A call on an object that has been made on this path, and still says something of it. */
  private record Made(Invocation call, @Nullable Value result) {
    /** The call that gave its receiver, as in {@code getenv().containsKey(name)}. */
    @Nullable Node view() {
      Operand receiver = call.call().receiver();
      List<Code.Source> sources =
          receiver == null
              ? List.of()
              : call.node().procedure().code().sourcesOf(call.node(), receiver);
      return sources.size() == 1 && sources.get(0).node().statement() instanceof Statement.Call
          ? sources.get(0).node()
          : null;
    }
  }

  /**
   * How one call guards another.
   *
   * @param holds how the guard's result compares with zero if it does
   */
  private record Guard(Made made, Comparison holds) {}

  private final Executor executor;
  private final Executor.Library library;
  private List<Made> made = List.of();

  GuardedCalls(Executor executor, Executor.Library library) {
    this.executor = executor;
    this.library = library;
  }

  /** The same call, whose result is held against those of the calls before it. */
  Invocation watch(Invocation call) {
    if (call.operands().isEmpty() || !isPartOfIdiom(call.node())) {
      forget(call);
      return call;
    }
    return new Invocation(
        executor,
        call.activation(),
        call.node(),
        call.call(),
        call.operands(),
        result -> {
          Made now = new Made(call, result);
          List<Made> earlier = made;
          forget(call);
          if (call.arguments().stream().noneMatch(Value::isNull)
              && !(changesObject(call.effects()) && !call.effects().guards().isEmpty())) {
            set(Stream.concat(made.stream(), Stream.of(now)).toList());
          }
          relate(now, earlier, () -> call.onReturn().accept(result));
        });
  }

  /** A call that does something to an object may change what that object answers. */
  void forget(Invocation call) {
    if (!made.isEmpty()
        && mayUndoGuards(call.node(), executor.goal().proves(), executor.modSets(), any -> true)) {
      set(
          made.stream()
              .filter(
                  each ->
                      !mayUndoGuards(
                          call.node(),
                          executor.goal().proves(),
                          executor.modSets(),
                          i -> call.operands().get(i).symbol() == each.call().subject().symbol()))
              .toList());
    }
  }

  private static boolean mayUndoGuards(
      Node node, boolean proves, ModSets modSets, IntPredicate isTheObject) {
    Statement.Call call = (Statement.Call) node.statement();
    if (!proves) {
      return changesObject(node.site().effects())
          && !call.operands().isEmpty()
          && isTheObject.test(0);
    }
    return node.site().effects().has(Effect.REMOVES)
        || modSets.ofTargets(node).runsUnknownCode()
        || (!isPartOfIdiom(node)
            && IntStream.range(0, call.operands().size()).anyMatch(isTheObject));
  }

  private static boolean isPartOfIdiom(Node node) {
    return !node.site().effects().guards().isEmpty() || node.site().effects().has(Effect.GUARDS);
  }

  private static boolean changesObject(CallEffects call) {
    return call.has(Effect.REMOVES) || call.has(Effect.SETS) || call.has(Effect.ADVANCES);
  }

  /** The same, for any answer. The guess is that a call changes only what it is given. */
  public static boolean mayChangeAnswers(
      Node node, boolean proves, ModSets modSets, IntPredicate isTheObject) {
    Statement.Call call = (Statement.Call) node.statement();
    return mayUndoGuards(node, proves, modSets, isTheObject)
        || (!proves
            && !node.site().effects().has(Effect.ASKS)
            && call.receiver() != null
            && isTheObject.test(0));
  }

  private void set(List<Made> now) {
    List<Made> old = made;
    made = now;
    executor.trail().add(() -> made = old);
  }

  private void relate(Made now, List<Made> earlier, Runnable then) {
    if (earlier.isEmpty()) {
      then.run();
      return;
    }
    Made other = earlier.get(earlier.size() - 1);
    Guard forwards = guard(other, now);
    Guard backwards = forwards == null && isTested(now) ? guard(now, other) : null;
    // A question about the last result, as `wasNull()` is, says nothing of those before.
    boolean aboutLast =
        backwards != null
            && now.call().arguments().isEmpty()
            && !other.call().arguments().isEmpty();
    Runnable rest =
        aboutLast ? then : () -> relate(now, earlier.subList(0, earlier.size() - 1), then);
    if (forwards != null) {
      imply(forwards, now, rest);
    } else if (backwards != null) {
      imply(backwards, other, rest);
    } else {
      rest.run();
    }
  }

  private @Nullable Guard guard(Made guard, Made guarded) {
    CallEffects effects = guarded.call().effects();
    if (effects.guards().isEmpty()
        || guarded.result() == null
        || guarded.result().isNull()
        || !guarded.call().trustsGuard()) {
      return null;
    }
    String name = guard.call().call().name();
    Comparison holds = effects.guardedBy(name);
    List<Value> operands = guard.call().operands();
    Node view = guard.view();
    if (view != null
        && view.statement() instanceof Statement.Call made
        && effects.guardedBy(made.name() + "." + name) != null) {
      holds = effects.guardedBy(made.name() + "." + name);
      operands =
          Stream.concat(
                  executor.valuesOf(guard.call().activation(), made.operands()).stream(),
                  guard.call().arguments().stream())
              .toList();
    }
    List<Value> asked = operands;
    boolean applies =
        holds != null
            && (holds == Comparison.NOT_EQUAL || isTested(guard))
            && (!guard.call().effects().has(Effect.LISTS) || mayBeListed(guarded.call()))
            && IntStream.range(
                    0, Math.min(2, Math.min(asked.size(), guarded.call().operands().size())))
                .allMatch(
                    i -> isSame(asked.get(i).symbol(), guarded.call().operands().get(i).symbol()));
    return holds != null && applies ? new Guard(guard, holds) : null;
  }

  /** Whether a call's key may have come out of a list of the keys. For a proof, it must have. */
  private boolean mayBeListed(Invocation call) {
    List<Code.Source> sources =
        call.arguments().isEmpty()
            ? List.of()
            : call.node().procedure().code().sourcesOf(call.node(), call.call().arguments().get(0));
    return !sources.isEmpty()
        && sources.stream()
            .allMatch(
                source ->
                    source.effects().has(Effect.ADVANCES)
                        || (!executor.goal().proves()
                            && !(source.value() instanceof Constant)
                            && !(source.node().statement() instanceof Statement.Call made
                                && made.descriptor().endsWith(")Ljava/lang/String;")
                                && !source.effects().has(Effect.GETS))));
  }

  private boolean isSame(Symbol one, Symbol other) {
    return one.kind == ValueKind.REFERENCE
        ? library.areEqual(one, other)
        : one == other || (one.isSingle() && other.isSingle() && one.low() == other.low());
  }

  private static boolean isTested(Made guard) {
    LocalUse result = guard.call().call().target();
    return guard.result() != null
        && result != null
        && result.kind() == ValueKind.INT
        && !result.variable().uses().isEmpty();
  }

  /**
   * Goes on in the ways that the guard's outcome allows: it holds and the result is an object, or
   * it fails.
   */
  private void imply(Guard found, Made guarded, Runnable then) {
    Made guard = found.made();
    executor.goal().reads(Goal.Contents.ANSWERS);
    Constraints constraints = executor.constraints();
    Symbol result = requireNonNull(guarded.result()).symbol();
    if (!isTested(guard) || result.isObject()) {
      constraints.assumeObject(result);
      then.run();
      return;
    }
    Symbol outcome = requireNonNull(guard.result()).symbol();
    Symbol zero = executor.symbols().number(0).symbol();
    Comparison holds = found.holds();
    executor.choose(
        () -> {
          if (constraints.assume(holds, outcome, zero) && constraints.assumeObject(result)) {
            then.run();
          }
        },
        () -> {
          if (constraints.assume(holds.negated(), outcome, zero)) {
            then.run();
          }
        });
  }
}
