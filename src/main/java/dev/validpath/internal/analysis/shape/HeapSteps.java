package dev.validpath.internal.analysis.shape;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.analysis.shape.Memory.Scalar;
import dev.validpath.internal.analysis.shape.Memory.Value;
import dev.validpath.internal.ir.Constant;
import dev.validpath.internal.ir.Expression;
import dev.validpath.internal.ir.LocalUse;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Operand;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.jvm.Comparison;
import dev.validpath.internal.jvm.ValueKind;
import dev.validpath.internal.logic.Structure;
import dev.validpath.internal.program.ModSets;
import dev.validpath.internal.program.Program;
import java.util.List;

/** What each statement does to a memory, apart from the procedures that it calls. */
record HeapSteps(Program program, HeapFields fields, Registers registers, Heaps heaps) {
  Value valueOf(Memory memory, Operand operand) {
    if (operand instanceof LocalUse local) {
      return memory.get(heaps.words, registers.of(local.variable()));
    }
    Constant constant = (Constant) operand;
    if (constant.kind() == ValueKind.INT
        && constant.text() == null
        && constant.number() >>> 1 == 0) {
      return new Value(Heaps.NULL, constant.number() == 0 ? Scalar.ZERO : Scalar.ONE);
    }
    return constant.isNull() ? Value.NOTHING : Value.unknown(constant.kind());
  }

  boolean dereferencesNull(Memory memory, Node node) {
    Operand base = node.statement().dereferenced();
    return base != null && valueOf(memory, base).isNothing();
  }

  Memory assign(Memory memory, Node node, Node next, Value value) {
    LocalUse target = node.statement().target();
    if (target == null || next.receivesException() || !registers.isLive(target.variable(), next)) {
      return memory;
    }
    // Only flags keep their constants: a counter would double the structures of its loop.
    boolean isCounter =
        target.kind() == ValueKind.INT
            && target.variable().uses().stream()
                .anyMatch(
                    use ->
                        use.statement() instanceof Statement.Assign assign
                            && assign.copied() == null);
    return memory.set(
        heaps.words, registers.of(target.variable()), isCounter ? Value.of(value.node()) : value);
  }

  List<Memory> along(Node node, Node next, Memory memory) {
    Statement statement = node.statement();
    if (node.site().opaque()
        || !node.site().callbacks().isEmpty()
        || ModSets.yieldsToUnknownCode(node)) {
      requireOutOfReach(node, memory);
    }
    if (next.receivesException()) {
      return List.of(memory);
    } else if (dereferencesNull(memory, node)) {
      return List.of();
    } else if (statement instanceof Statement.Assign assign) {
      return compute(node, next, assign, memory);
    } else if (statement instanceof Statement.FieldWrite write) {
      return write(write, memory);
    } else if (statement instanceof Statement.ElementWrite write) {
      requireNoObject(memory, write.value(), "an array");
    } else if (statement instanceof Statement.Return result && result.value() != null) {
      return List.of(memory.set(heaps.words, Memory.RESULT, valueOf(memory, result.value())));
    } else if (statement instanceof Statement.Branch branch
        && node.conditionTowards(next) != null) {
      return filter(branch, requireNonNull(node.conditionTowards(next)), memory);
    } else if (statement instanceof Statement.Call call && call.target() != null) {
      return List.of(assign(memory, node, next, Value.unknown(call.target().kind())));
    }
    return List.of(memory);
  }

  private void requireOutOfReach(Node node, Memory memory) {
    if (!node.site().callbacks().isEmpty()
        || (ModSets.yieldsToUnknownCode(node)
            && (!program.world().callbacks().isEmpty()
                || fields.statics.stream()
                    .anyMatch(field -> program.modSets().isExposed(node.procedure(), field))))) {
      throw new CannotModel("unknown code may call back, or change a static field");
    }
    if (node.statement() instanceof Statement.Call call
        && !(call.isConstructor() && call.operands().size() == 1 && call.owner().isExternal())) {
      call.operands()
          .forEach(
              operand ->
                  requireNoObject(memory, operand, call.name() + "(), whose code is unknown"));
    }
  }

  private void requireNoObject(Memory memory, Operand operand, String where) {
    if (operand.kind() == ValueKind.REFERENCE && valueOf(memory, operand).node() != Heaps.NULL) {
      throw new CannotModel("an object escapes into " + where);
    }
  }

  private int known(Memory memory, Operand operand) {
    Value value = valueOf(memory, operand);
    if (value.isForeign()) {
      throw new CannotModel(
          "an object comes from outside, so its shape is unknown; start from an entry that builds it");
    }
    return value.node();
  }

  private List<Memory> compute(Node node, Node next, Statement.Assign assign, Memory memory) {
    Structure heap = memory.heap();
    Value value = Value.unknown(assign.target().kind());
    if (assign.copied() != null) {
      value = valueOf(memory, requireNonNull(assign.copied()));
    } else if (assign.value() instanceof Expression.New created
        && HeapFields.isTracked(created.type())) {
      return List.of(
          assign(memory.with(heaps.allocate(heap, false)), node, next, Value.of(heap.size())));
    } else if (assign.value() instanceof Expression.FieldRead read) {
      Integer slot = fields.slots.get(read.field());
      if (slot != null) {
        int base = known(memory, requireNonNull(read.base()));
        return heaps.focusField(heap, base, slot).stream()
            .map(
                each ->
                    assign(memory.with(each), node, next, Value.of(heaps.follow(each, base, slot))))
            .toList();
      } else if (fields.statics.contains(read.field())) {
        value =
            Value.of(
                Heaps.nodeOf(heap, heaps.words.statics.get(fields.statics.indexOf(read.field()))));
      } else if (fields.keys.contains(read.field())
          && !valueOf(memory, requireNonNull(read.base())).isForeign()) {
        return List.of(
            assign(
                memory.with(heaps.readKey(heap, known(memory, requireNonNull(read.base())))),
                node,
                next,
                Value.of(heap.size())));
      }
    }
    return List.of(assign(memory, node, next, value));
  }

  private List<Memory> write(Statement.FieldWrite write, Memory memory) {
    Integer slot = fields.slots.get(write.field());
    if (slot != null) {
      return heaps
          .writeField(
              memory.heap(),
              known(memory, requireNonNull(write.base())),
              slot,
              known(memory, write.value()))
          .stream()
          .map(memory::with)
          .toList();
    } else if (fields.statics.contains(write.field())) {
      Structure next = memory.heap().copy();
      next.mark(
          heaps.words.statics.get(fields.statics.indexOf(write.field())),
          Heaps.bit(known(memory, write.value())));
      return List.of(memory.with(next));
    } else if (fields.keys.contains(write.field())
        && !valueOf(memory, requireNonNull(write.base())).isForeign()) {
      Memory named = withNumber(memory, write.value());
      return heaps
          .writeKey(
              named.heap(),
              known(named, requireNonNull(write.base())),
              valueOf(named, write.value()).node())
          .stream()
          .map(named::with)
          .toList();
    }
    requireNoObject(
        memory,
        write.value(),
        "field '" + write.field().name() + "', whose type is not one of the program's");
    return List.of(memory);
  }

  /** An integer variable gets a node only once it meets a key. */
  private Memory withNumber(Memory memory, Operand operand) {
    return operand instanceof LocalUse local && valueOf(memory, local).node() == Heaps.NULL
        ? memory
            .with(heaps.allocate(memory.heap(), true))
            .set(heaps.words, registers.of(local.variable()), Value.of(memory.heap().size()))
        : memory;
  }

  private List<Memory> filter(Statement.Branch branch, Comparison holding, Memory memory) {
    Value left = valueOf(memory, branch.left());
    Value right = valueOf(memory, branch.right());
    if (branch.left().kind() == ValueKind.REFERENCE) {
      return left.isForeign() || right.isForeign() || holding.holds(left.node(), right.node())
          ? List.of(memory)
          : List.of();
    }
    if (left.scalar() != null && right.scalar() != null) {
      return holding.holds(
              left.scalar() == Scalar.ONE ? 1 : 0, right.scalar() == Scalar.ONE ? 1 : 0)
          ? List.of(memory)
          : List.of();
    }
    if ((left.node() == Heaps.NULL && right.node() == Heaps.NULL)
        || !(branch.left() instanceof LocalUse && branch.right() instanceof LocalUse)) {
      return List.of(memory);
    }
    Memory named = withNumber(withNumber(memory, branch.left()), branch.right());
    return heaps
        .assume(
            named.heap(),
            valueOf(named, branch.left()).node(),
            holding,
            valueOf(named, branch.right()).node())
        .stream()
        .map(named::with)
        .toList();
  }
}
