package dev.validpath.internal.check.paths;

import dev.validpath.internal.core.ir.Descriptors;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Maps. A map's keys are also kept as a {@link Sequence}, which gives it a size. */
final class Tables {
  private Tables() {}

  static void create(Invocation call, List<Value> keysAndValues) {
    Table table = new Table(List.of(), call.executor().event());
    List<Value> keys = new ArrayList<>();
    for (int i = 0; i + 1 < keysAndValues.size(); i += 2) {
      keys.add(keysAndValues.get(i));
      table =
          table.with(
              new Table.Entry(
                  keysAndValues.get(i), Sequences.stored(call, keysAndValues.get(i + 1)), true));
    }
    create(call, table, Sequence.of(call, Sequence.Extent.TYPICAL, keys));
  }

  static void copy(Invocation call) {
    create(call, Table.in(call, call.argument(0)), Sequence.in(call, call.argument(0)));
  }

  private static void create(Invocation call, Table table, Sequence keys) {
    boolean constructs = call.call().isConstructor();
    Value map = constructs ? call.subject() : keys.inNewObject(call);
    if (!constructs || map.symbol().exactClass() == call.call().owner()) {
      table.storeIn(call, map);
      keys.storeIn(call, map);
    }
    call.finish(map);
  }

  private static void record(Invocation call, Table.Entry entry) {
    Table.in(call, call.subject()).with(entry).storeIn(call, call.subject());
  }

  private static Table.@Nullable Entry entryOf(Invocation call) {
    return Table.in(call, call.subject()).find(call, call.argument(0));
  }

  private static Value resultFor(Invocation call, Table.Entry entry) {
    return entry.present()
        ? Sequences.taken(call, entry.value())
        : call.effects().givesObject()
            ? call.unknownResult()
            : call.executor()
                .moved(
                    entry.value(),
                    true,
                    word -> call.call().displayName() + " returns null, because the key is absent");
  }

  /** A second argument is the default for an absent key. */
  static boolean lookUp(Invocation call) {
    Table.Entry entry = entryOf(call);
    if (call.arguments().size() > 1) {
      if (entry != null) {
        call.finish(entry.present() ? resultFor(call, entry) : call.argument(1));
      }
      return entry != null;
    } else if (entry != null) {
      call.finish(resultFor(call, entry));
    } else {
      Value unknown = call.unknownResult();
      record(call, new Table.Entry(call.argument(0), unknown, true));
      call.finish(unknown);
    }
    return true;
  }

  static void hasKey(Invocation call) {
    Executor executor = call.executor();
    Table.Entry entry = entryOf(call);
    if (entry != null
        && (!entry.present()
            || entry.value().symbol().isObject()
            || entry.value().carried() != null)) {
      call.finish(executor.symbols().truth(entry.present()).with(entry.value().premise()));
      return;
    }
    Premise premise = Executor.inputsOf(call.operands()).and(Premise.CHOICE);
    executor.choose(
        () -> {
          record(
              call,
              new Table.Entry(
                  call.argument(0),
                  executor.symbols().object(Descriptors.OBJECT, Symbol.Source.RESULT, premise),
                  true));
          call.finish(executor.symbols().truth(true).with(premise));
        },
        () -> {
          Table.Entry absent =
              Table.absent(
                  call,
                  call.argument(0),
                  executor.event(),
                  call.call().displayName() + " is false on this path");
          // Only the first method's own test is evidence that the key can be missing.
          record(
              call,
              call.activation().isFirst()
                  ? absent
                  : new Table.Entry(absent.key(), absent.value().doubted(), false));
          call.finish(executor.symbols().truth(false).with(premise));
        });
  }

  private static void store(Invocation call, Value value) {
    Sequence keys = Sequence.in(call, call.subject());
    record(call, new Table.Entry(call.argument(0), Sequences.stored(call, value), true));
    keys.with(
            call,
            keys.extent(),
            Stream.concat(keys.members().stream(), Stream.of(call.argument(0))).toList())
        .storeIn(call, call.subject());
  }

  static void put(Invocation call) {
    Table.Entry old = entryOf(call);
    store(call, call.argument(1));
    call.finish(old == null ? call.unknownResult() : resultFor(call, old));
  }

  static void putIfAbsent(Invocation call) {
    Table.Entry old = entryOf(call);
    Symbols symbols = call.executor().symbols();
    if (old == null || !old.value().symbol().isObject()) {
      boolean absent = old != null && old.value().isNull();
      store(
          call,
          absent
              ? call.argument(1)
              : symbols.object(Descriptors.OBJECT, Symbol.Source.RESULT, Premise.STATE));
      call.executor().heap().escape(call.argument(1));
    }
    call.finish(old == null ? call.unknownResult() : resultFor(call, old));
  }

  static void computeIfAbsent(Invocation call) {
    Table.Entry old = entryOf(call);
    Consumer<Value> keep =
        value -> {
          store(call, value);
          call.finish(value);
        };

    if (old == null || !(old.value().isNull() || old.value().symbol().isObject())) {
      call.executor()
          .choose(
              () ->
                  call.apply(
                      call.argument(1),
                      List.of(call.argument(0)),
                      value -> keep.accept(value.with(Premise.STATE))),
              () ->
                  keep.accept(
                      call.executor()
                          .symbols()
                          .object(Descriptors.OBJECT, Symbol.Source.RESULT, Premise.STATE)));
    } else if (old.value().isNull()) {
      call.apply(call.argument(1), List.of(call.argument(0)), keep);
    } else {
      call.finish(old.value());
    }
  }

  static void remove(Invocation call) {
    Table.Entry old = entryOf(call);
    record(
        call, Table.absent(call, call.argument(0), call.executor().event(), "the key is removed"));
    Sequence.of(call, Sequence.Extent.PARTIAL, List.of()).storeIn(call, call.subject());
    call.finish(old == null ? call.unknownResult() : resultFor(call, old));
  }

  /** A view may change the map, so from here on any other code may have. */
  static void view(Invocation call, boolean ofValues) {
    Sequence keys = Sequence.in(call, call.subject());
    Table table = Table.in(call, call.subject());
    List<Value> members =
        ofValues
            ? keys.members().stream()
                .map(key -> table.find(call, key))
                .filter(Objects::nonNull)
                .map(Table.Entry::value)
                .toList()
            : keys.members();
    Value view =
        new Sequence(
                members.size() == keys.members().size() ? keys.extent() : Sequence.Extent.PARTIAL,
                members,
                keys.size(),
                null)
            .inNewObject(call);
    call.executor().heap().escape(call.subject());
    call.executor().heap().escape(view);
    call.finish(view);
  }
}
