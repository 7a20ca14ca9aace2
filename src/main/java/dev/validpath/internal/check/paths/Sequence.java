package dev.validpath.internal.check.paths;

import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Descriptors;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a list, a set, a queue, a stream, an iterator or an {@code Optional} holds.
 *
 * @param made where it was made, which is the origin of what it lacks; null if that is unknown
 */
record Sequence(Extent extent, List<Value> members, Value size, @Nullable Event made)
    implements Heap.Holding {
  private static final int MAX_MEMBERS = 12;

  /** How much the members say. */
  enum Extent {
    /** They are all, and in order. */
    EXACT,
    /** Each element is one of them, in no known order, and they are no fewer than the elements. */
    TYPICAL,
    /** There may be others. */
    PARTIAL
  }

  static Sequence exact(Invocation call, List<Value> members) {
    return of(call, Extent.EXACT, members);
  }

  /** One with these members, which is empty if they are all and there are none. */
  static Sequence of(Invocation call, Extent extent, List<Value> members) {
    Symbols symbols = call.executor().symbols();
    boolean fits = members.size() <= MAX_MEMBERS;
    Value size =
        (extent == Extent.EXACT || (extent == Extent.TYPICAL && members.isEmpty()))
            ? symbols.number(members.size())
            : symbols.range(
                Math.min(1, members.size()),
                extent == Extent.TYPICAL ? members.size() : Integer.MAX_VALUE,
                Symbol.Source.RESULT,
                Executor.inputsOf(call.operands()));
    return new Sequence(
        fits ? extent : Extent.PARTIAL,
        fits ? members : members.subList(0, MAX_MEMBERS),
        size,
        call.executor().event());
  }

  /** What the holder holds, as far as that can still be believed. */
  static Sequence in(Invocation call, Value holder) {
    Heap heap = call.executor().heap();
    Symbol symbol = holder.symbol();
    Heap.Cell cell = symbol.cell(Sequence.class);
    Heap.Trust trust =
        cell == null ? Heap.Trust.LOST : heap.trust(symbol, Sequence.class, cell.time());
    Sequence known = cell == null ? null : (Sequence) cell.content();
    if (known != null && trust == Heap.Trust.CURRENT) {
      return known;
    } else if (known != null && trust == Heap.Trust.PATH_DEPENDENT) {
      return new Sequence(
          known.extent,
          known.members.stream().map(Value::doubted).toList(),
          known.size.with(Premise.STATE),
          null);
    }
    boolean filled =
        known != null && trust == Heap.Trust.MAYBE_WRITTEN && known.size.symbol().low() > 0;
    Sequence unknown =
        new Sequence(
            Extent.PARTIAL,
            List.of(),
            call.executor()
                .symbols()
                .range(
                    filled ? 1 : 0,
                    Integer.MAX_VALUE,
                    Symbol.Source.RESULT,
                    cell == null || symbol.source == Symbol.Source.ALLOCATION
                        ? symbol.inputs()
                        : Premise.STATE),
            null);
    unknown.storeIn(call, holder);
    return unknown;
  }

  void storeIn(Invocation call, Value holder) {
    call.executor().heap().store(holder.symbol(), Sequence.class, this);
  }

  /** Makes this what the call's subject holds from now on, and forgets what its views held. */
  void replace(Invocation call) {
    call.executor().heap().touch(call.subject().symbol());
    storeIn(call, call.subject());
  }

  /** A new object that holds this for as long as the source is not changed. */
  Value inViewOf(Invocation call, Value source) {
    Value view = inNewObject(call);
    call.executor().heap().relate(view.symbol(), source.symbol());
    if (source.symbol().isShared()) {
      call.executor().heap().escape(view);
    }
    return view;
  }

  /** A new object of the call's result type that holds this. */
  Value inNewObject(Invocation call) {
    Value holder =
        call.executor()
            .symbols()
            .object(
                call.resultType(), Symbol.Source.ALLOCATION, Executor.inputsOf(call.operands()));
    storeIn(call, holder);
    return holder;
  }

  Sequence with(Invocation call, Extent newExtent, List<Value> newMembers) {
    Sequence changed = of(call, newExtent, newMembers);
    return new Sequence(changed.extent, changed.members, changed.size.with(size.premise()), made);
  }

  /** Goes on in each of the two ways that the path allows. Each is given what it has assumed. */
  void ifEmpty(Invocation call, Consumer<Premise> empty, Consumer<Premise> filled) {
    Executor executor = call.executor();
    Symbol count = size.symbol();
    if (count.low() > 0 || count.high() == 0) {
      (count.low() > 0 ? filled : empty).accept(size.premise());
      return;
    }
    Symbol zero = executor.symbols().number(0).symbol();
    Premise premise = size.premise().and(count.inputs()).open();
    executor.choose(
        () -> {
          if (executor.constraints().assume(Comparison.GREATER, count, zero)) {
            filled.accept(premise);
          }
        },
        () -> {
          if (executor.constraints().assume(Comparison.EQUAL, count, zero)) {
            empty.accept(premise);
          }
        });
  }

  /** Goes on with members that stand for all: none, or those that are known, or an unknown one. */
  void sample(Invocation call, Consumer<Sequence> then) {
    if (extent != Extent.PARTIAL) {
      then.accept(this);
      return;
    }
    ifEmpty(
        call,
        premise -> then.accept(new Sequence(Extent.TYPICAL, List.of(), size.with(premise), null)),
        premise ->
            then.accept(
                new Sequence(
                    Extent.TYPICAL,
                    members.isEmpty() ? List.of(unknownMember(call)) : members,
                    size.with(premise),
                    null)));
  }

  Value unknownMember(Invocation call) {
    Value member =
        call.executor()
            .symbols()
            .unknown(
                Descriptors.OBJECT,
                Symbol.Source.RESULT,
                size.symbol().inputs().and(Executor.inputsOf(members)));
    call.executor().heap().takeOut(member.symbol(), call.subject().symbol());
    return member;
  }

  @Override
  public List<Value> held() {
    return members;
  }
}
