package dev.validpath.internal.check.paths;

import dev.validpath.internal.core.ir.ValueKind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Lists, sets, queues, iterators and holders of one value. */
final class Sequences {
  private Sequences() {}

  /**
   * Finishes a constructor or a factory. A subclass may have overridden anything, so it gets no
   * contents.
   */
  static void create(Invocation call, Sequence contents) {
    if (!call.call().isConstructor()) {
      call.finish(contents.inNewObject(call));
      return;
    } else if (call.subject().symbol().exactClass() == call.call().owner()) {
      contents.storeIn(call, call.subject());
    }
    call.finish();
  }

  static Value stored(Invocation call, Value value) {
    return call.executor()
        .moved(
            value,
            true,
            word ->
                word
                    + " is passed to "
                    + call.call().owner().simpleName()
                    + (call.call().isConstructor() ? "" : "." + call.call().name())
                    + "()");
  }

  static Value taken(Invocation call, Value value) {
    return call.executor()
        .moved(value, true, word -> call.call().displayName() + " gives the " + word + " back");
  }

  static void createOf(Invocation call, Sequence.Extent extent) {
    boolean spread = call.arguments().size() == 1 && call.call().descriptor().startsWith("([");
    List<Value> given = spread ? elementsOf(call, call.argument(0)) : call.arguments();
    if (spread) {
      call.executor().heap().escape(call.argument(0));
    }
    create(
        call,
        given == null
            ? Sequence.of(call, Sequence.Extent.PARTIAL, List.of())
            : Sequence.of(
                call, extent, given.stream().map(member -> stored(call, member)).toList()));
  }

  private static @Nullable List<Value> elementsOf(Invocation call, Value array) {
    Executor executor = call.executor();
    Symbol length = executor.storage().length(array.symbol()).symbol();
    return !length.isSingle() || length.low() > Byte.MAX_VALUE
        ? null
        : LongStream.range(0, length.low())
            .mapToObj(
                index ->
                    executor
                        .storage()
                        .readElement(
                            array.symbol(), executor.symbols().number(index), ValueKind.REFERENCE))
            .toList();
  }

  static void createHolder(Invocation call) {
    Value unset =
        call.executor()
            .symbols()
            .nullValue()
            .told(
                Provenance.of(
                        Provenance.Kind.UNSET,
                        call.executor().event(),
                        "the new " + call.call().owner().simpleName() + " holds null")
                    .throughContainer());
    create(
        call,
        Sequence.exact(
            call, List.of(call.arguments().isEmpty() ? unset : stored(call, call.argument(0)))));
  }

  /** Copies the only operand that is given, or else the receiver. */
  static void copy(Invocation call, boolean keepsOrder) {
    Sequence source =
        Sequence.in(call, call.arguments().isEmpty() ? call.subject() : call.argument(0));
    create(
        call,
        keepsOrder || source.extent() != Sequence.Extent.EXACT
            ? source
            : source.with(call, Sequence.Extent.TYPICAL, source.members()));
  }

  static void add(Invocation call, boolean atFront) {
    Sequence before = Sequence.in(call, call.subject());
    List<Value> members = new ArrayList<>(before.members());
    members.add(atFront ? 0 : members.size(), stored(call, call.argument(0)));
    before.with(call, before.extent(), members).storeIn(call, call.subject());
    call.finish();
  }

  private static int position(Sequence sequence, Value index) {
    Symbol number = index.symbol();
    return sequence.extent() == Sequence.Extent.EXACT
            && number.isSingle()
            && number.low() >= 0
            && number.low() < sequence.members().size()
        ? (int) number.low()
        : -1;
  }

  static boolean get(Invocation call) {
    Sequence sequence = Sequence.in(call, call.subject());
    int position =
        sequence.extent() != Sequence.Extent.PARTIAL && sequence.members().size() == 1
            ? 0
            : position(sequence, call.argument(0));
    if (position >= 0) {
      call.finish(taken(call, sequence.members().get(position)).with(sequence.size().premise()));
    }
    return position >= 0;
  }

  static boolean set(Invocation call, Value index, Value value) {
    Sequence before = Sequence.in(call, call.subject());
    int position = position(before, index);
    if (position < 0) {
      return false;
    }
    List<Value> members = new ArrayList<>(before.members());
    Value old = members.set(position, stored(call, value));
    before.with(call, before.extent(), members).storeIn(call, call.subject());
    call.finish(old);
    return true;
  }

  /**
   * Reads or removes the first element. With none the call gives null if it polls, and throws
   * otherwise.
   */
  static void first(Invocation call, boolean removes, boolean polls) {
    Sequence before = Sequence.in(call, call.subject());
    before.ifEmpty(
        call,
        premise -> {
          if (polls) {
            call.finish(nothingIn(call, before, premise));
          }
        },
        premise -> {
          boolean known =
              before.extent() == Sequence.Extent.EXACT
                  || (before.extent() == Sequence.Extent.TYPICAL && before.members().size() == 1);
          Value first = known ? taken(call, before.members().get(0)) : before.unknownMember(call);
          if (!known && (polls || call.effects().givesObject())) {
            call.executor().constraints().assumeObject(first.symbol());
          }
          if (removes) {
            boolean exact = before.extent() == Sequence.Extent.EXACT;
            before
                .with(
                    call,
                    exact ? Sequence.Extent.EXACT : Sequence.Extent.PARTIAL,
                    exact ? before.members().subList(1, before.members().size()) : List.of())
                .storeIn(call, call.subject());
          }
          call.finish(first.with(polls ? premise : Premise.NONE));
        });
  }

  private static Value nothingIn(Invocation call, Sequence empty, Premise premise) {
    Event made = empty.made();
    Value nothing =
        call.executor().symbols().nullValue().with(premise.and(call.subject().premise().ofState()));
    return made == null || premise != Premise.NONE
        ? nothing
        : nothing.told(
            Provenance.of(Provenance.Kind.UNSET, made, "the collection starts out here")
                .throughContainer()
                .then(
                    call.executor().event(),
                    () -> call.call().displayName() + " returns null, because it is empty"));
  }

  static void isEmpty(Invocation call, boolean answer) {
    Symbols symbols = call.executor().symbols();
    Sequence.in(call, call.subject())
        .ifEmpty(
            call,
            premise -> call.finish(symbols.truth(answer).with(premise)),
            premise -> call.finish(symbols.truth(!answer).with(premise)));
  }

  static void clear(Invocation call) {
    Sequence before = Sequence.in(call, call.subject());
    call.executor().heap().touch(call.subject().symbol());
    Sequence.of(
            call,
            before.extent() == Sequence.Extent.EXACT
                ? Sequence.Extent.EXACT
                : Sequence.Extent.TYPICAL,
            List.of())
        .storeIn(call, call.subject());
    call.finish();
  }

  static void iterator(Invocation call) {
    // The iterator may remove, so from here on any other code may have.
    call.executor().heap().escape(call.subject());
    Sequence source = Sequence.in(call, call.subject());
    Value iterator = source.inNewObject(call);
    iterator.symbol().setAttribute(Iterated.class, new Iterated(call.subject()));
    call.finish(iterator);
  }

  private record Iterated(Value collection) {}

  /** Says that an iterator has changed its collection. */
  static void changedThrough(Invocation call) {
    if (call.subject().symbol().attribute(Iterated.class) instanceof Iterated iterated) {
      call.executor().heap().touch(iterated.collection().symbol());
    }
    call.finish();
  }

  static void next(Invocation call) {
    Sequence before = Sequence.in(call, call.subject());
    List<Value> members = before.members();
    if (before.size().symbol().high() == 0) {
      return;
    }
    Value next =
        members.isEmpty()
            ? before.unknownMember(call)
            : call.executor().moved(members.get(0), true, word -> "the loop gets to the " + word);
    List<Value> rest = members.isEmpty() ? members : members.subList(1, members.size());
    Sequence after = before.with(call, before.extent(), rest);
    (before.extent() == Sequence.Extent.TYPICAL && rest.isEmpty()
            ? new Sequence(after.extent(), rest, after.size().with(Premise.STATE), null)
            : after)
        .storeIn(call, call.subject());
    call.finish(next);
  }
}
