package dev.validpath.internal.check.paths;

import dev.validpath.internal.core.ir.Effect;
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
    Sequence contents =
        given == null
            ? Sequence.of(call, Sequence.Extent.PARTIAL, List.of())
            : Sequence.of(
                call, extent, given.stream().map(member -> stored(call, member)).toList());
    if (spread && !call.call().isConstructor()) {
      call.finish(contents.inViewOf(call, call.argument(0)));
    } else {
      create(call, contents);
    }
  }

  /** Null if the array's length is not known. */
  static @Nullable List<Value> elementsOf(Invocation call, Value array) {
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
    Value holder = call.arguments().isEmpty() ? call.subject() : call.argument(0);
    Sequence source = Sequence.in(call, holder);
    Sequence copy =
        keepsOrder
            ? source
            : source.with(
                call,
                source.extent() == Sequence.Extent.EXACT
                    ? Sequence.Extent.TYPICAL
                    : source.extent(),
                source.members());
    if (call.effects().has(Effect.VIEWS) && !call.call().isConstructor()) {
      call.finish(copy.inViewOf(call, holder));
    } else {
      create(call, copy);
    }
  }

  /** Adds the last argument at an index, or with none at the end. */
  static void add(Invocation call, @Nullable Value index) {
    Sequence before = Sequence.in(call, call.subject());
    List<Value> members = new ArrayList<>(before.members());
    int position = index == null ? members.size() : position(before, index, members.size() + 1);
    members.add(Math.max(0, position), stored(call, call.argument(call.arguments().size() - 1)));
    boolean losesOrder = position < 0 && before.extent() == Sequence.Extent.EXACT;
    before
        .with(call, losesOrder ? Sequence.Extent.TYPICAL : before.extent(), members)
        .replace(call);
    call.finish();
  }

  /** The index if it is known and below a bound, and the order is known; otherwise -1. */
  private static int position(Sequence sequence, Value index, int bound) {
    Symbol number = index.symbol();
    return sequence.extent() == Sequence.Extent.EXACT
            && number.isSingle()
            && number.low() >= 0
            && number.low() < bound
        ? (int) number.low()
        : -1;
  }

  static boolean get(Invocation call, Value index) {
    Sequence sequence = Sequence.in(call, call.subject());
    int count = sequence.members().size();
    int position =
        sequence.extent() != Sequence.Extent.PARTIAL && count == 1
            ? 0
            : position(sequence, index, count);
    if (position >= 0) {
      call.finish(taken(call, sequence.members().get(position)).with(sequence.size().premise()));
    }
    return position >= 0;
  }

  /** Replaces the element at an index, or with no value removes it. */
  static boolean set(Invocation call, Value index, @Nullable Value value) {
    Sequence before = Sequence.in(call, call.subject());
    int position = position(before, index, before.members().size());
    if (position < 0) {
      return false;
    }
    List<Value> members = new ArrayList<>(before.members());
    Value old =
        value == null ? members.remove(position) : members.set(position, stored(call, value));
    before.with(call, before.extent(), members).replace(call);
    call.finish(taken(call, old).with(before.size().premise()));
    return true;
  }

  /**
   * Reads or removes the first element. With none the call gives null if it polls, and throws
   * otherwise.
   */
  static void first(Invocation call, boolean removes, boolean polls) {
    Sequence before = Sequence.in(call, call.subject());
    boolean foundEmpty = before.size().symbol().high() == 0;
    before.ifEmpty(
        call,
        premise -> {
          if (polls) {
            call.finish(nothingIn(call, before, foundEmpty, premise));
          }
        },
        premise -> {
          boolean exact = before.extent() == Sequence.Extent.EXACT;
          boolean known =
              exact || (before.extent() == Sequence.Extent.TYPICAL && before.members().size() == 1);
          if (!known && !removes && !polls) {
            call.skip();
            return;
          }
          Value first = known ? taken(call, before.members().get(0)) : before.unknownMember(call);
          if (!known && (call.effects().givesObject() || (polls && call.trustsGuard()))) {
            call.executor().constraints().assumeObject(first.symbol());
          }
          if (removes) {
            before
                .with(
                    call,
                    exact ? Sequence.Extent.EXACT : Sequence.Extent.PARTIAL,
                    exact ? before.members().subList(1, before.members().size()) : List.of())
                .replace(call);
          }
          call.finish(first.with(polls ? premise : before.size().premise()));
        });
  }

  private static Value nothingIn(
      Invocation call, Sequence empty, boolean foundEmpty, Premise premise) {
    Event made = empty.made();
    Event now = call.executor().event();
    String note = call.call().displayName() + " returns null, because it is empty";
    Value nothing = call.executor().symbols().nullValue();
    if (foundEmpty
        && made == null
        && premise == Premise.NONE
        && empty.extent() == Sequence.Extent.PARTIAL) {
      return nothing.told(
          Provenance.of(Provenance.Kind.UNSET, now, note + ", as a test has shown")
              .throughContainer());
    }
    nothing = nothing.with(premise.and(call.subject().premise().ofState()));
    return made == null || premise != Premise.NONE
        ? nothing
        : nothing.told(
            Provenance.of(Provenance.Kind.UNSET, made, "the collection starts out here")
                .throughContainer()
                .then(now, () -> note));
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
    Sequence.of(
            call,
            before.extent() == Sequence.Extent.EXACT
                ? Sequence.Extent.EXACT
                : Sequence.Extent.TYPICAL,
            List.of())
        .replace(call);
    call.finish();
  }

  static void iterator(Invocation call) {
    call.finish(Sequence.in(call, call.subject()).inViewOf(call, call.subject()));
  }

  static void next(Invocation call) {
    Sequence before = Sequence.in(call, call.subject());
    List<Value> members = before.members();
    boolean partial = before.extent() == Sequence.Extent.PARTIAL;
    if (before.size().symbol().high() == 0) {
      return;
    }
    if (call.subject().symbol().source() != Symbol.Source.ALLOCATION) {
      // It may be another name for an iterator that this path has made.
      call.executor().heap().touch(call.subject().symbol());
    }
    List<Runnable> ways = new ArrayList<>();
    // Only a loop is sure to get to each of several members in no known order.
    boolean ordered = before.extent() == Sequence.Extent.EXACT || (members.size() == 1 && !partial);
    boolean inLoop = call.activation().loops.around(call.node()) != null;
    for (Value member : ordered ? members.subList(0, 1) : members) {
      ways.add(
          () -> {
            List<Value> rest = new ArrayList<>(members);
            rest.remove(member);
            rest(call, before, rest).storeIn(call, call.subject());
            Value next =
                call.executor()
                    .moved(
                        member,
                        true,
                        word -> (inLoop ? "the loop gets to the " : "next() gives the ") + word);
            call.finish(ordered ? next : inLoop ? next.with(Premise.ANSWER) : next.doubted());
          });
    }
    if (partial) {
      ways.add(
          () -> {
            rest(call, before, List.of()).storeIn(call, call.subject());
            call.finish(before.unknownMember(call));
          });
    }
    if (ways.size() == 1) {
      ways.get(0).run();
    } else {
      call.executor().choose(ways);
    }
  }

  /** Members in no known order may be equal, so those that are left may be none. */
  private static Sequence rest(Invocation call, Sequence before, List<Value> members) {
    if (before.extent() == Sequence.Extent.EXACT) {
      return before.with(call, Sequence.Extent.EXACT, members);
    }
    Value size =
        call.executor()
            .symbols()
            .range(
                0,
                before.extent() == Sequence.Extent.PARTIAL ? Integer.MAX_VALUE : members.size(),
                Symbol.Source.RESULT,
                before.size().symbol().inputs());
    return new Sequence(before.extent(), members, size.with(before.size().premise()), null);
  }
}
