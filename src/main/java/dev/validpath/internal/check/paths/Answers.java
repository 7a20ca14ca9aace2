package dev.validpath.internal.check.paths;

import com.google.common.collect.Iterables;
import dev.validpath.internal.core.ir.CallEffects;
import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.program.ModSets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The calls that give the same answer when they are made again, and what they have answered. */
final class Answers {

  /** The key under which an object keeps an answer that it has given. */
  private record Question(String name, List<Object> arguments) {}

  private final Executor executor;
  private final Heap heap;

  Answers(Executor executor) {
    this.executor = executor;
    heap = executor.heap();
  }

  /** The guess is that {@code getX()} changes nothing. */
  boolean changesNothing(Invocation call) {
    Node node = call.node();
    boolean repeatable = call.effects().has(Effect.REPEATABLE);
    return !call.isVoid()
        && !ModSets.interferes(node)
        && !(call.effects().has(Effect.FILLS) && call.call().descriptor().startsWith("(["))
        && (executor.goal().proves()
            ? repeatable && node.site().targets().isEmpty()
            : executor.modSets().ofTargets(node).isEmpty()
                && (repeatable || call.effects().has(Effect.ASKS))
                && Iterables.all(call.arguments(), argument -> argument.symbol().isShared()));
  }

  /** A replay also guesses that of a getter which fills a cache, and of whatever writes nothing. */
  boolean repeats(Invocation call) {
    CallSite site = call.node().site();
    if (call.effects().givesObject() && call.resultType().startsWith("[")) {
      return false; // Each is a copy of its own.
    } else if (!executor.goal().proves()
        && call.effects().result() == CallEffects.Result.DECLARED_NULLABLE
        && !call.effects().has(Effect.ADVANCES)
        && site.targets().stream().noneMatch(executor.fixedValues()::advances)) {
      return true; // Its declaration asks for a test, which would else be of no use.
    } else if (!executor.goal().replays() || executor.goal().proves() || call.isVoid()) {
      return changesNothing(call);
    } else if (site.targets().isEmpty()) {
      return changesNothing(call)
          || call.effects().has(Effect.ASKS)
          || ((call.effects().result() == CallEffects.Result.NULLABLE
                  || !call.effects().guards().isEmpty())
              && (!call.effects().has(Effect.ADVANCES)
                  || (call.effects().has(Effect.LOADS) && !call.arguments().isEmpty())))
          || (site.harmless() && call.call().receiver() == null && !call.operands().isEmpty());
    }
    return executor.modSets().ofTargets(call.node()).isEmpty()
        ? !call.effects().has(Effect.ADVANCES)
        : call.effects().has(Effect.ASKS)
            && site.targets().stream().noneMatch(executor.fixedValues()::advances);
  }

  /** What the call answered before, if that can still be believed. */
  @Nullable Value recall(Invocation call) {
    Question question = questionOf(call);
    Heap.Cell cell = asked(call).cell(question);
    boolean forGood = call.effects().has(Effect.REPEATABLE);
    Value known =
        cell == null
            ? null
            : Heap.believed(
                (Value) cell.content(),
                forGood ? Heap.Trust.CURRENT : heap.trust(asked(call), question, cell.time()));
    if (known == null
        || (known.symbol().kind == ValueKind.REFERENCE)
            != (ValueKind.of(call.resultType()) == ValueKind.REFERENCE)) {
      return null;
    } else if (!forGood) {
      executor.goal().reads(Goal.Contents.ANSWERS);
    }
    return known;
  }

  void remember(Invocation call, Value answer) {
    asked(call).setCell(questionOf(call), new Heap.Cell(answer, executor.now()));
  }

  /** The guess is that {@code getX()} gives what {@code setX} was given. */
  void noteSetter(Invocation call) {
    if (!executor.goal().proves()
        && call.effects().has(Effect.SETS)
        && call.call().receiver() != null
        && call.arguments().size() == 1) {
      heap.store(
          asked(call),
          new Question("get" + call.effects().property(), List.of()),
          call.argument(0).told(null));
    }
  }

  Symbol asked(Invocation call) {
    return call.call().receiver() == null ? executor.storage().statics() : call.subject().symbol();
  }

  private static Question questionOf(Invocation call) {
    List<Object> arguments =
        new ArrayList<>(call.call().receiver() == null ? List.of(call.call().owner()) : List.of());
    call.arguments()
        .forEach(
            each ->
                arguments.add(
                    each.symbol().isSingle() ? (Object) each.symbol().low() : each.symbol()));
    return new Question(call.call().name(), arguments);
  }
}
