package dev.validpath.internal.shape;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.shape.Memory.Value;
import dev.validpath.internal.shape.logic.Relation;
import dev.validpath.internal.shape.logic.Structure;
import dev.validpath.internal.shape.logic.Truth;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** What each statement other than a call does to a memory. */
record HeapSteps(Operands operands, Heaps heaps, HeapFields fields) {
  HeapSteps(Operands operands) {
    this(operands, operands.heaps(), operands.heaps().words.fields);
  }

  /** For a way on that is no exception's. */
  List<Memory> along(Node node, Node next, Memory memory) {
    Statement statement = node.statement();
    if (statement instanceof Statement.Assign assign) {
      return assign.value() instanceof Expression.FieldRead read
          ? read(node, next, read, memory)
          : List.of(compute(node, next, assign, memory));
    } else if (statement instanceof Statement.FieldWrite write) {
      return write(node, write, memory);
    } else if (statement instanceof Statement.ElementWrite write) {
      return List.of(operands.escaping(memory, write.value(), "an array"));
    } else if (statement instanceof Statement.Return result) {
      Memory settled = withSettledCounts(node.procedure(), memory);
      return List.of(
          result.value() == null
              ? settled
              : settled.set(heaps.words, Memory.RESULT, operands.valueOf(memory, result.value())));
    } else if (statement instanceof Statement.Branch branch
        && node.conditionTowards(next) != null) {
      return operands.assuming(
          memory, branch.left(), requireNonNull(node.conditionTowards(next)), branch.right());
    }
    return List.of(memory);
  }

  /**
   * A helper may return while part of a list is cut off, so only a method that counts lets nodes
   * go.
   */
  private Memory withSettledCounts(Procedure method, Memory memory) {
    Counts counts = heaps.words.counts;
    return counts == null
        ? memory
        : memory.with(
            counts.settled(
                memory.heap(),
                method.code().nodes().stream()
                    .anyMatch(
                        node ->
                            node.statement() instanceof Statement.FieldWrite write
                                && fields.counters.contains(write.field()))));
  }

  private Memory compute(Node node, Node next, Statement.Assign assign, Memory memory) {
    Structure heap = memory.heap();
    Value value = Value.unknown(assign.target().kind());
    if (assign.copied() != null) {
      value = operands.valueOf(memory, requireNonNull(assign.copied()));
    } else if (assign.value() instanceof Expression.New created) {
      Structure larger =
          heaps.words.classes.containsKey(created.type())
              ? heaps.allocate(heap, created.type())
              : fields.classes.isWorkList(created.type())
                  ? heaps.allocate(heap, requireNonNull(heaps.words.workLists).workList)
                  : null;
      if (larger != null) {
        return operands.assign(memory.with(larger), node, next, Value.of(heap.size()));
      }
      value = HeapClasses.isOwn(created.type()) ? Value.OBJECT : value;
    } else if (assign.value() instanceof Expression.InstanceOf test) {
      Value tested = operands.valueOf(memory, test.operand());
      JavaClass type =
          tested.node() == Heaps.NULL ? null : heaps.words.classOf(heap, tested.node());
      value =
          type != null && fields.classes.isTracked(test.type())
              ? Value.of(fields.classes.typeOf(test.type()).anyMatch(type::isSubtypeOf))
              : tested.isNothing() ? Value.of(false) : value;
    }
    return operands.assign(memory, node, next, value);
  }

  private Relation staticPointer(Field field) {
    return heaps.words.statics.get(fields.statics.indexOf(field));
  }

  private List<Memory> read(Node node, Node next, Expression.FieldRead read, Memory memory) {
    Field field = read.field();
    Structure heap = memory.heap();
    BiFunction<Structure, Value, Memory> giving =
        (after, value) -> operands.assign(memory.with(after), node, next, value);
    Relation link = heaps.words.linkOf(field);
    if (link != null) {
      int base = operands.known(memory, requireNonNull(read.base()));
      return heaps.focusField(heap, base, link).stream()
          .map(each -> giving.apply(each, Value.of(Heaps.follow(each, base, link))))
          .toList();
    } else if (fields.statics.contains(field)) {
      return List.of(giving.apply(heap, Value.of(Heaps.nodeOf(heap, staticPointer(field)))));
    }
    int base = read.base() == null ? Heaps.NULL : operands.valueOf(memory, read.base()).node();
    Relation filled = heaps.words.filled.get(field);
    if (base != Heaps.NULL && fields.keys.contains(field)) {
      return List.of(giving.apply(heaps.readKey(heap, base), Value.of(heap.size())));
    } else if (base != Heaps.NULL
        && fields.counters.contains(field)
        && !Counting.onlyFeedsStep(node)) {
      return withCount(memory, base, requireNonNull(node.statement().target()), next);
    } else if (base != Heaps.NULL && filled != null) {
      return Stream.of(true, false)
          .filter(set -> heap.get(filled, 0, base).covers(Truth.of(set)))
          .map(
              set ->
                  giving.apply(
                      Heaps.with(heap, filled, base, Truth.of(set)),
                      set ? Value.OBJECT : Value.NOTHING))
          .toList();
    }
    return List.of(giving.apply(heap, Value.unknown(field.kind())));
  }

  private List<Memory> write(Node node, Statement.FieldWrite write, Memory memory) {
    Field field = write.field();
    Relation link = heaps.words.linkOf(field);
    if (link != null) {
      return heaps
          .writeField(
              memory.heap(),
              operands.known(memory, requireNonNull(write.base())),
              link,
              operands.known(memory, write.value()))
          .stream()
          .map(memory::with)
          .toList();
    } else if (fields.statics.contains(field)) {
      return List.of(withStatic(memory, field, operands.known(memory, write.value())));
    }
    int base = write.base() == null ? Heaps.NULL : operands.valueOf(memory, write.base()).node();
    if (base != Heaps.NULL && fields.keys.contains(field)) {
      Memory named = operands.withNumber(memory, write.value());
      return heaps
          .writeKey(named.heap(), base, operands.valueOf(named, write.value()).node())
          .stream()
          .map(named::with)
          .toList();
    } else if (base != Heaps.NULL && fields.counters.contains(field)) {
      Counts counts = requireNonNull(heaps.words.counts);
      OptionalLong step = Counting.stepOf(node);
      Memory after =
          memory.with(
              step.isPresent()
                  ? counts.increased(memory.heap(), base, step.getAsLong())
                  : counts.assigned(
                      memory.heap(),
                      base,
                      0,
                      write.value() instanceof Constant constant
                          ? OptionalLong.of(constant.number())
                          : OptionalLong.empty()));
      // As in `if (--size == 0)`.
      return write.value() instanceof LocalUse written
          ? withCount(after, base, written, node.next()[0])
          : List.of(after);
    }
    Memory after =
        fields.isUnreadOuter(field)
            ? memory
            : operands.escaping(
                memory,
                write.value(),
                "field '" + field.name() + "', whose type is not one of the program's");
    Relation filled = heaps.words.filled.get(field);
    Value value = operands.valueOf(memory, write.value());
    return List.of(
        base == Heaps.NULL || filled == null
            ? after
            : after.with(
                Heaps.with(
                    after.heap(),
                    filled,
                    base,
                    value.equals(Value.FOREIGN) ? Truth.UNKNOWN : Truth.of(value.isNonNull()))));
  }

  /** The cases of a header's count, each with its value in a variable if that is still used. */
  private List<Memory> withCount(Memory memory, int header, LocalUse variable, Node next) {
    return !operands.registers().isLive(variable.variable(), next)
        ? List.of(memory)
        : requireNonNull(heaps.words.counts).read(memory.heap(), header).stream()
            .map(each -> operands.set(memory.with(each.heap()), variable, each.value()))
            .toList();
  }

  Memory withStatic(Memory memory, Field field, int node) {
    Structure next = memory.heap().copy();
    next.mark(staticPointer(field), Heaps.bit(node));
    return memory.with(next);
  }
}
