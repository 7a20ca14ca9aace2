package dev.validpath.internal.check.paths;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.library.Annotations;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads and writes the fields and array elements of a path. */
public final class Storage {
  private static final Attribute<Value> LENGTH = Attribute.unique();
  private static final Attribute<Integer> LAST_WRITE = Attribute.unique();
  private static final Attribute<Integer> LAST_WRITE_ANYWHERE = Attribute.unique();

  /** The event at which an object was made, while its unwritten cells hold their defaults. */
  private static final Attribute<Optional<Event>> MADE = Attribute.unique();

  /** The lengths of the rows of an array with several dimensions. */
  private static final Attribute<List<Value>> ROWS = Attribute.unique();

  private final Executor executor;
  private final Symbols symbols;
  private final Heap heap;
  private final Symbol statics;

  Storage(Executor executor, Symbols symbols, Heap heap) {
    this.executor = executor;
    this.symbols = symbols;
    this.heap = heap;
    statics = symbols.object(Descriptors.OBJECT, Symbol.Source.INPUT, Premise.STATE).symbol();
  }

  /** The holder of static fields, and of static methods' answers. */
  Symbol statics() {
    return statics;
  }

  Value allocate(JavaClass type) {
    Value object = symbols.allocate(type);
    object.given().set(MADE, Optional.of(executor.event()));
    return published(object);
  }

  /** A proof does not rest on who can get at an object. */
  private Value published(Value object) {
    if (executor.goal().proves()) {
      heap.escape(object);
    }
    return object;
  }

  private static @Nullable Event madeAt(Symbol object) {
    return requireNonNullElse(object.get(MADE), Optional.<Event>empty()).orElse(null);
  }

  Value allocateArray(String type, List<Value> lengths, Event made) {
    Value array = symbols.object(type, Symbol.Source.ALLOCATION, Premise.NONE);
    array.given().set(LENGTH, lengths.get(0));
    array.given().set(MADE, Optional.of(made));
    if (lengths.size() > 1) {
      array.given().set(ROWS, lengths.subList(1, lengths.size()));
    }
    return published(array);
  }

  /**
   * A row is made when it is first read. At an unknown index it may be any, which is then lost
   * track of.
   */
  private @Nullable Value row(Symbol array, Object key, List<Value> rows, Event made) {
    if (!(key instanceof Long) || array.isShared()) {
      heap.escape(Value.of(array));
      return null;
    }
    Value row = allocateArray(requireNonNull(array.declaredType).substring(1), rows, made);
    heap.store(array, key, row);
    return row;
  }

  /** Says that a constructor which is not executed has set an object up. */
  void forgetDefaults(Symbol object) {
    object.set(MADE, Optional.empty());
  }

  public Value length(Symbol array) {
    Value known = array.get(LENGTH);
    if (known != null) {
      return known;
    }
    Value length = symbols.range(0, Integer.MAX_VALUE, Symbol.Source.RESULT, array.inputs);
    array.set(LENGTH, length);
    return length;
  }

  Value read(CallFrame reader, Symbol holder, Field field) {
    boolean guesses = !executor.goal().proves();
    if (guesses && executor.goal().replays() && field.name().equals("$assertionsDisabled")) {
      return symbols.truth(
          false); // The guess is that `assert x != null` rules null out, as with -ea.
    }
    executor.goal().reads(field);
    Heap.Cell cell = holder.cell(field);
    Event made = madeAt(holder);
    Value value;
    if (cell != null) {
      value = Heap.believed((Value) cell.content(), heap.trust(holder, field, cell.time()));
    } else if (made != null
        && !field.owner().isExternal()
        // A constructor that is run first does not know what a subclass has set before it.
        && (holder.exact != null || made.node().procedure().owner().isSubtypeOf(field.owner()))) {
      value = Heap.believed(defaultOf(reader, field, made), heap.trust(holder, field, made.time()));
    } else {
      boolean finished =
          !field.isStatic()
              || !reader.isWithin(
                  method -> method.isClassInitializer() && method.owner() == field.owner());
      value = symbols.initial(holder, field, finished && guesses);
      boolean isFixed = value.given().source == Symbol.Source.CONSTANT;
      value =
          isFixed
                  || (holder.source != Symbol.Source.ALLOCATION
                      && heap.trust(holder, field, 0) != Heap.Trust.LOST)
                  || value.given().isObject()
              ? value
              : null;
      if (value != null && !isFixed) {
        heap.store(holder, field, value);
      }
    }
    if (value == null) {
      value = symbols.unknown(field.descriptor(), Symbol.Source.LOST, Premise.STATE);
      heap.store(holder, field, value);
    }
    return value;
  }

  private Value defaultOf(CallFrame reader, Field field, Event made) {
    boolean inConstructor =
        reader.isWithin(
            method -> method.isConstructor() && method.owner().isSubtypeOf(field.owner()));
    Value value = symbols.of(Constant.zero(field.kind()));
    if (!executor.goal().blamesUnset(field, inConstructor)) {
      return Annotations.isSetUp(field)
          ? symbols.unknown(field.descriptor(), Symbol.Source.LOST, Premise.STATE)
          : value;
    }
    return value.told(
        Provenance.of(
            Provenance.Kind.UNSET,
            made,
            "field '"
                + field.name()
                + "' starts out as "
                + Constant.zero(field.kind())
                + (Annotations.isInjected(field)
                    ? ", and is injected only after the constructor has run"
                    : "")));
  }

  void write(Symbol holder, Field field, Value value) {
    if (holder != statics) {
      heap.mayAlias(holder, key -> key == field);
    }
    heap.store(
        holder,
        field,
        executor.moved(
            value,
            false,
            word ->
                field.owner().isLambda()
                    ? "the lambda captures " + word
                    : word + " is stored in field '" + field.name() + "'"));
  }

  public Value readElement(Symbol array, Value index, ValueKind kind) {
    executor.goal().reads(Goal.Contents.ELEMENTS);
    Object key = keyOf(index.symbol());
    Heap.Cell cell = array.cell(key);
    Event made = madeAt(array);
    List<Value> rows = array.get(ROWS);
    int lastWrite =
        requireNonNullElse(array.get(key instanceof Long ? LAST_WRITE_ANYWHERE : LAST_WRITE), 0);
    Value value = null;
    if (cell != null) {
      value =
          Heap.believed(
              (Value) cell.content(),
              cell.time() > lastWrite
                  ? heap.trust(array, key, cell.time())
                  : Heap.Trust.MAYBE_WRITTEN);
    } else if (rows != null) {
      value = lastWrite == 0 && made != null ? row(array, key, rows, made) : null;
    } else if (lastWrite == 0 && made != null) {
      Value unset = symbols.of(Constant.zero(kind));
      Provenance provenance =
          Provenance.of(
                  Provenance.Kind.UNSET,
                  made,
                  "the new array's elements start out as " + Constant.zero(kind))
              .throughContainer();
      value =
          Heap.believed(
              kind == ValueKind.REFERENCE || executor.goal().blamesNumbers()
                  ? unset.told(provenance)
                  : unset,
              heap.trust(array, key, made.time()));
    }
    if (value == null) {
      value =
          symbols.unknown(
              kind,
              array.source == Symbol.Source.ALLOCATION ? Symbol.Source.LOST : Symbol.Source.RESULT,
              array.source == Symbol.Source.ALLOCATION ? Premise.STATE : array.inputs);
      array.setCell(key, new Heap.Cell(value, executor.now()));
    }
    return value.with(index.premise());
  }

  void writeElement(Symbol array, Value index, Value value) {
    Object key = keyOf(index.symbol());
    heap.mayAlias(array, other -> other instanceof Long || other instanceof Symbol);
    if (Heap.isRelated(array)) {
      heap.touch(array);
    }
    array.set(LAST_WRITE, executor.now());
    if (!(key instanceof Long)) {
      array.set(LAST_WRITE_ANYWHERE, executor.now());
    }
    heap.store(
        array,
        key,
        executor.moved(
            value,
            true,
            word ->
                word
                    + " is stored in the array"
                    + (key instanceof Long ? " at index " + key : "")));
  }

  private static Object keyOf(Symbol index) {
    return index.isSingle() ? (Object) index.low() : index;
  }
}
