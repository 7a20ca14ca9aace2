package dev.validpath.internal.check.paths;

import dev.validpath.internal.core.ir.Descriptors;
import java.util.ArrayList;
import java.util.List;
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
                  keysAndValues.get(i),
                  Sequences.stored(call, keysAndValues.get(i + 1)),
                  Table.Presence.PRESENT,
                  true));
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

  /** A map from a constructor with no behaviour may have a comparator, or go by identity. */
  static boolean mayCompareOtherwise(Invocation call) {
    Symbol map = call.subject().symbol();
    return map.source() == Symbol.Source.ALLOCATION && map.cell(Table.class) == null;
  }

  private static void record(Invocation call, Table.Entry entry) {
    Table.in(call, call.subject()).with(entry).storeIn(call, call.subject());
  }

  private static Table.@Nullable Entry entryOf(Invocation call) {
    return Table.in(call, call.subject()).find(call, call.argument(0));
  }

  private static Value resultFor(Invocation call, Table.@Nullable Entry entry) {
    if (entry == null || (entry.isAbsent() && call.effects().givesObject())) {
      return call.unknownResult();
    }
    return entry.isAbsent()
        ? call.executor()
            .moved(
                entry.value(),
                true,
                word -> call.call().displayName() + " returns null, because the key is absent")
        : Sequences.taken(call, entry.value());
  }

  /** A second argument is the default for an absent key. */
  static boolean lookUp(Invocation call) {
    Table.Entry entry = entryOf(call);
    if (call.arguments().size() > 1) {
      boolean known = entry != null && (entry.isPresent() || entry.isAbsent());
      if (entry != null && known) {
        call.finish(
            entry.isPresent()
                ? resultFor(call, entry)
                : call.argument(1).with(entry.value().premise()));
      }
      return known;
    }
    Value result = resultFor(call, entry);
    if (entry == null) {

      record(call, new Table.Entry(call.argument(0), result, Table.Presence.ASKED, false));
    }
    call.finish(result);
    return true;
  }

  static void hasKey(Invocation call) {
    Executor executor = call.executor();
    Table.Entry entry = entryOf(call);
    if (entry != null && (entry.isPresent() || entry.isAbsent())) {
      call.finish(executor.symbols().truth(entry.isPresent()).with(entry.value().premise()));
      return;
    }
    Premise premise = Executor.inputsOf(call.operands()).open();
    executor.choose(
        () -> {
          Value value =
              executor.symbols().unknown(Descriptors.OBJECT, Symbol.Source.RESULT, premise);
          value.given().facts.isObject = call.trustsGuard();
          record(call, new Table.Entry(call.argument(0), value, Table.Presence.PRESENT, false));
          call.finish(executor.symbols().truth(true).with(premise));
        },
        () -> {
          Table.Entry absent =
              Table.absent(
                  call,
                  call.argument(0),
                  executor.event(),
                  call.call().displayName() + " is false on this path",
                  false);
          // Only the first method's own test is evidence that the key can be missing.
          record(
              call,
              call.activation().isFirst()
                  ? absent
                  : new Table.Entry(
                      absent.key(), absent.value().doubted(), Table.Presence.ABSENT, false));
          call.finish(executor.symbols().truth(false).with(premise));
        });
  }

  private static void change(Invocation call, Table.Entry entry, Sequence keys) {
    Table table = Table.in(call, call.subject());
    keys.replace(call);
    table.with(entry).storeIn(call, call.subject());
  }

  private static void store(Invocation call, Value value) {
    Table.Entry old = entryOf(call);
    Sequence keys = Sequence.in(call, call.subject());
    change(
        call,
        new Table.Entry(
            call.argument(0), Sequences.stored(call, value), Table.Presence.PRESENT, true),
        old != null && old.isPresent()
            ? keys
            : keys.with(
                call,
                keys.extent(),
                Stream.concat(keys.members().stream(), Stream.of(call.argument(0))).toList()));
  }

  static void put(Invocation call) {
    Table.Entry old = entryOf(call);
    store(call, call.argument(1));
    call.finish(resultFor(call, old));
  }

  static void putIfAbsent(Invocation call) {
    Table.Entry old = entryOf(call);
    Value given = call.argument(1);
    if (old != null && old.value().isNull()) {
      store(call, given);
    } else if (old == null || !old.value().symbol().isObject()) {
      Value either =
          call.executor()
              .symbols()
              .unknown(Descriptors.OBJECT, Symbol.Source.RESULT, Premise.STATE);
      either.given().facts.isObject =
          given.symbol().isObject() || (!given.isNull() && call.trustsGuard());
      call.executor().heap().escape(given);
      Heap.within(List.of(given))
          .forEach(each -> call.executor().heap().relate(either.symbol(), each));
      store(call, either);
    }
    call.finish(resultFor(call, old));
  }

  static void computeIfAbsent(Invocation call) {
    Table.Entry old = entryOf(call);
    Consumer<Premise> compute =
        premise ->
            call.apply(
                call.argument(1),
                List.of(call.argument(0).with(premise)),
                value ->
                    Pipelines.ifObject(
                        call,
                        value,
                        assumed -> {
                          store(call, value.with(premise));
                          call.finish(value.with(premise));
                        },
                        assumed -> call.finish(value.with(premise))));
    if (old == null || !(old.value().isNull() || old.value().symbol().isObject())) {
      call.executor()
          .choose(
              () -> compute.accept(Premise.STATE),
              () -> {
                Value there =
                    call.executor()
                        .symbols()
                        .object(Descriptors.OBJECT, Symbol.Source.RESULT, Premise.STATE);
                record(
                    call, new Table.Entry(call.argument(0), there, Table.Presence.PRESENT, false));
                call.finish(there);
              });
    } else if (old.value().isNull()) {
      compute.accept(Premise.NONE);
    } else {
      call.finish(old.value());
    }
  }

  static void remove(Invocation call) {
    Table.Entry old = entryOf(call);
    change(
        call,
        Table.absent(call, call.argument(0), call.executor().event(), "the key is removed", true),
        Sequence.of(call, Sequence.Extent.PARTIAL, List.of()));
    call.finish(resultFor(call, old));
  }

  static void view(Invocation call, boolean ofValues) {
    Sequence keys = Sequence.in(call, call.subject());
    Table table = Table.in(call, call.subject());
    List<Value> members =
        ofValues
            ? keys.members().stream()
                .map(key -> table.find(call, key))
                .filter(entry -> entry != null && entry.isPresent())
                .map(Table.Entry::value)
                .toList()
            : keys.members();
    call.finish(
        new Sequence(
                members.size() == keys.members().size() ? keys.extent() : Sequence.Extent.PARTIAL,
                members,
                keys.size(),
                null)
            .inViewOf(call, call.subject()));
  }
}
